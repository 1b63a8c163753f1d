import { checkArgument } from "../arguments/check.ts";
import * as shape from "../arguments/shapes.ts";
import { hasErrors, plainError } from "../diagnostics/diagnostic.ts";
import { memoryFiles } from "../arguments/checked_files.ts";
import { baseName } from "../files/paths.ts";
import { cannotOpen, findRequired } from "../files/required.ts";
import { toBytes } from "../files/text.ts";
import { COCO_DISK } from "./coco_disk.ts";
import { contentOf } from "./content.ts";
import { DRAGON_DISK } from "./dragon_disk.ts";
import { attempt, type FileName, fullName, type Medium, Refusal, type Warn } from "./model.ts";
import { nameOn, splitName } from "./names.ts";
import {
  FILE_TYPES,
  GAP_WISHES,
  IMAGE_FORMATS,
  type ImageFile,
  type ImageFormat,
  type ImageOptions,
  type ImageResult,
} from "./options.ts";
import { CAS_TAPE, WAV_TAPE } from "./tape.ts";

const MEDIA: Record<ImageFormat, Medium<object>> = {
  dsk: COCO_DISK,
  vdk: DRAGON_DISK,
  cas: CAS_TAPE,
  wav: WAV_TAPE,
};

const ADDRESS = shape.optional(shape.integer(0, 0xffff));
const OPTIONS = shape.options<ImageOptions>({
  format: shape.choice(IMAGE_FORMATS),
  inputs: shape.listOf(shape.either(
    shape.TEXT,
    shape.options<ImageFile>({
      path: shape.TEXT,
      bytes: shape.optional(shape.CONTENT),
      name: shape.optional(shape.TEXT),
      type: shape.optional(shape.choice(FILE_TYPES)),
      load: ADDRESS,
      exec: ADDRESS,
      gaps: shape.optional(shape.choice(GAP_WISHES)),
    }),
  )),
  files: shape.optional(shape.FILES),
});

/** Every input is looked at, so that one run reports the mistakes of all. */
function build(options: ImageOptions, result: ImageResult): Uint8Array | undefined {
  const { format, inputs, files = memoryFiles() } = options;
  const { diagnostics, dependencies } = result;
  const medium = MEDIA[format];
  const stored: FileName[] = [];
  const pathsByName = new Map<string, string>();

  const read = ({ path, bytes }: ImageFile): Uint8Array | undefined => {
    if (bytes !== undefined) return toBytes(bytes);
    const lookup = findRequired(files, path);
    if (lookup.kind !== "found") return void diagnostics.push(cannotOpen(path, lookup));
    if (!dependencies.includes(lookup.path)) dependencies.push(lookup.path);
    return lookup.bytes;
  };
  const add = (input: ImageFile, bytes: Uint8Array): void => {
    const { path } = input;
    const warn: Warn = (code, clause, help) =>
      diagnostics.push({ ...plainError(code, `'${path}' ${clause}`, help), severity: "warning" });
    const wanted = input.name ?? baseName(path);
    const extension = splitName(wanted).extension ?? splitName(baseName(path)).extension ?? "";
    const content = contentOf(bytes, extension, input, warn);
    const name = nameOn(medium, wanted, content.kind);
    const rival = pathsByName.get(fullName(name));
    if (rival !== undefined) {
      const clause = `'${rival}' has the name ${fullName(name)} on ${medium.title} too`;
      throw new Refusal("duplicate-name", clause, "give one of them another, with name=NAME");
    }
    pathsByName.set(fullName(name), path);
    stored.push({ ...name, ...medium.store(content, warn) });
  };

  for (const each of inputs) {
    const input = typeof each === "string" ? { path: each } : each;
    const bytes = read(input);
    if (bytes) attempt(`Cannot store '${input.path}'`, diagnostics, () => add(input, bytes));
  }
  if (hasErrors(diagnostics)) return undefined;
  return attempt(`Too much for ${medium.title}`, diagnostics, () => medium.write(stored));
}

/**
 * Makes a whole disk or tape for the CoCo or the Dragon. Machine code, BASIC and data are told
 * apart, and each is stored as the machine expects. The same inputs give the same image.
 *
 * ```ts
 * import { assemble, makeImage } from "@lwts/lwts";
 *
 * const { bytes } = assemble({ source: " org $3F00\nstart rts\n end start", format: "decb" });
 * const disk = makeImage({
 *   format: "dsk",
 *   inputs: [{ path: "game.bin", bytes }, { path: "run.bas", bytes: '10 LOADM"GAME":EXEC' }],
 * });
 * if (disk.bytes.length !== 161280) throw new Error(disk.diagnostics[0].message);
 * ```
 */
export function makeImage(options: ImageOptions): ImageResult {
  const { value, diagnostics } = checkArgument("options", options, OPTIONS);
  const failure = { ok: false, bytes: new Uint8Array(), diagnostics, dependencies: [] };
  const bytes = value && build(value, failure);
  return bytes ? { ...failure, ok: true, bytes } : failure;
}
