import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file_system.ts";

export const IMAGE_FORMATS = ["dsk", "vdk", "cas", "wav"] as const;
export const FILE_TYPES = ["code", "basic", "text", "data"] as const;
export const GAP_WISHES = ["fill", "keep"] as const;

/** A Disk BASIC disk, a DragonDOS disk, or a tape for both machines as bytes or as sound. */
export type ImageFormat = "dsk" | "vdk" | "cas" | "wav";

/** A file for an image, and what to override of that which its name and bytes say. */
export interface ImageFile {
  /** The file to read. With `bytes`, it is only the name. */
  path: string;
  /** The contents, in place of reading them. Text stands for its UTF-8 form. */
  bytes?: Uint8Array | string;
  /** The name on the medium. Default: the last part of `path`. */
  name?: string;
  /** How to store it: `text` gets the machine's line ends, and `data` stays as it is. */
  type?: "code" | "basic" | "text" | "data";
  /** Makes a raw binary into code that loads at this address. */
  load?: number;
  /** Where EXEC starts the code. Default: the binary's own entry, or else `load`. */
  exec?: number;
  /** Where one block is loaded: `fill` gaps with zeros or, on a tape, `keep` the segments apart. */
  gaps?: "fill" | "keep";
}

/** What to put on which medium. */
export interface ImageOptions {
  /** The kind of image. */
  format: ImageFormat;
  /** The files, in their order on the medium. A string is a path. With none, it is blank. */
  inputs: readonly (string | ImageFile)[];
  /** Where paths are read from: `diskFiles()`, `memoryFiles()` or your own. Default: no files. */
  files?: FileReader;
}

/** An image, or the reasons why there is none. */
export interface ImageResult {
  /** Whether there is no error. If there is, `bytes` is empty. */
  ok: boolean;
  /** The image file. */
  bytes: Uint8Array;
  /** The errors and warnings. */
  diagnostics: Diagnostic[];
  /** The paths of the files that were read. */
  dependencies: string[];
}
