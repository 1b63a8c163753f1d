/**
 * The LWTOOLS toolchain for the 6809 and 6309, as a library. It has no dependencies and needs no
 * permissions; mistakes in the input come back as diagnostics, never as exceptions.
 *
 * @module
 */

export type { AssembleOptions, AssembleResult } from "./lib/asm/api.ts";
export { assemble, includeCache } from "./lib/asm/assemble.ts";
export type { AssemblerFormat, IncludeCache } from "./lib/asm/model/settings.ts";
export type { Diagnostic, Fix, Note, Span } from "./lib/diagnostics/diagnostic.ts";
export { formatDiagnostic } from "./lib/arguments/checked_format.ts";
export type { DiagnosticStyle } from "./lib/diagnostics/render.ts";
export type { WarningGroup, WarningName } from "./lib/diagnostics/warnings.ts";
export { diskFiles, memoryFiles } from "./lib/arguments/checked_files.ts";
export type { FilePart, FileReader, FileSystem } from "./lib/files/file_system.ts";
export type { ArchiveMember } from "./lib/archive/model.ts";
export { readArchive, type ReadArchiveResult, writeArchive } from "./lib/archive/api.ts";
export type { Segment } from "./lib/formats/segment.ts";
export type { LinkFormat, LinkInput, LinkOptions, LinkResult } from "./lib/link/api.ts";
export { link } from "./lib/link/link.ts";
export type {
  ObjectFile,
  ObjectSection,
  ObjectSymbol,
  Relocation,
  RelocationOperator,
  RelocationTerm,
} from "./lib/object/model.ts";
export { readObject, type ReadObjectResult } from "./lib/object/reader.ts";
export { writeObject } from "./lib/object/writer.ts";
export { machine } from "./lib/machine/machine.ts";
export type { Registers } from "./lib/machine/registers.ts";
export type { Hook, Machine, MachineOptions, MachineProgram } from "./lib/machine/types.ts";
export { makeImage } from "./lib/media/make.ts";
export type { ImageFile, ImageFormat, ImageOptions, ImageResult } from "./lib/media/options.ts";
