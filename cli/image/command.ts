import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { cannotOpen, findRequired } from "../../lib/files/required.ts";
import { toBytes } from "../../lib/files/text.ts";
import { listImage } from "../../lib/media/list.ts";
import { makeImage } from "../../lib/media/make.ts";
import { attempt } from "../../lib/media/model.ts";
import { IMAGE_FORMATS, type ImageFormat } from "../../lib/media/options.ts";
import type { Command, Host } from "../shell/host.ts";
import { choose, UsageError } from "../shell/options.ts";
import { writeOutputs } from "../shell/outputs.ts";
import { type CommonSettings, report, runTool, type Tool } from "../shell/tool.ts";
import { parseOperand } from "./operand.ts";

interface Settings extends CommonSettings {
  output?: string;
  format?: ImageFormat;
  list: boolean;
}

function formatOf(path: string, settings: Settings): ImageFormat {
  const format = settings.format ??
    IMAGE_FORMATS.find((each) => path.toLowerCase().endsWith(`.${each}`));
  if (format) return format;
  throw new UsageError(
    `Cannot tell the kind of image from the name '${path}'`,
    /\.os9$/i.test(path)
      ? "for OS-9 disks, use toolshed's os9"
      : "end it with .dsk, .vdk, .cas or .wav, or give --format",
  );
}

function list(settings: Settings, paths: string[], host: Host): number {
  if (paths.length === 0) throw new UsageError("No image to list");
  const errors: Diagnostic[] = [];
  const listings = paths.flatMap((path) => {
    const format = formatOf(path, settings);
    const lookup = findRequired(host.files, path);
    if (lookup.kind === "found") {
      return attempt(
        `Cannot list '${path}'`,
        errors,
        () => listImage(lookup.bytes, format, path),
      ) ?? [];
    }
    errors.push(cannotOpen(path, lookup));
    return [];
  });
  host.stdout(toBytes(listings.join("\n")));
  report(errors, settings, host);
  return errors.length > 0 ? 1 : 0;
}

function make(settings: Settings, path: string, operands: string[], host: Host): number {
  const format = formatOf(path, settings);
  // An empty variable in a Makefile must not wipe a disk.
  if (operands.length === 0) throw new UsageError("No input files");
  const inputs = operands.map(parseOperand);
  const { ok, bytes, diagnostics, dependencies } = makeImage({ format, inputs, files: host.files });
  report(diagnostics, settings, host);
  if (!ok) return 1;
  // A .dsk file starts with the bytes of a file on it, and so can look like a source.
  const mayReplace = /\.dsk$/i.test(path) ? "anything" : undefined;
  writeOutputs([{ path, bytes, mayReplace }], dependencies, host);
  return 0;
}

const IMAGE: Tool<Settings> = {
  name: "lwts image",
  operands: "FILE[,OVERRIDE...]...",
  summary: `Makes a whole disk or tape for the CoCo or the Dragon, or lists one.

  lwts image -o game.dsk game.bin run.bas title.raw,name=TITLE.BIN,load=0x400
  lwts image --list game.dsk

The image's extension chooses its kind: .dsk (Disk BASIC), .vdk (DragonDOS), or
.cas and .wav (tape). Code, BASIC and data are told apart. The overrides are:

  name=NAME                   The file's name on the medium
  type=code|basic|text|data   How to store it; data stays as it is
  load=ADDRESS                Where a raw binary loads
  exec=ADDRESS                Where EXEC starts the code
  gaps=fill|keep              On a tape or a Dragon disk, fill a program's gaps
                              with zeros; or, on a tape, keep its parts apart`,
  options: [{
    long: "output",
    short: "o",
    value: "IMAGE",
    help: "Make this image, in place of any old one",
    apply: (settings, path) => settings.output = path,
  }, {
    long: "list",
    short: "l",
    help: "Show the files and free space of each FILE, an image",
    apply: (settings) => settings.list = true,
  }, {
    long: "format",
    short: "f",
    value: "KIND",
    help: "Take the image as dsk, vdk, cas or wav, whatever its extension",
    apply: (settings, kind) => settings.format = choose("kind of image", IMAGE_FORMATS, kind),
  }],
  defaults: () => ({ errorFormat: "lwasm", list: false }),
  run(settings, operands, host): number {
    const { output, list: isListing } = settings;
    if (isListing && output === undefined) return list(settings, operands, host);
    if (!isListing && output !== undefined) return make(settings, output, operands, host);
    throw new UsageError("Give either -o IMAGE, to make an image, or --list, to show one");
  },
};

export const image: Command = (args, host) => runTool(IMAGE, args, host);
