import { FileError, type OutputFile } from "../../lib/files/file_system.ts";
import { decodeUtf8, toByteString } from "../../lib/files/text.ts";
import type { Host } from "./host.ts";

/** The path that stands for standard output, on every system and under any permissions. */
export const STDOUT = "/dev/stdout";

/** An output that is refused because writing it would lose another file of the command. */
export class OutputClash extends FileError {}

/** Deno opens most of these only under `--allow-all`, and Windows has none of them. */
function streamFor(path: string, host: Host): ((bytes: Uint8Array) => void) | undefined {
  if (path === "/dev/null") return () => {};
  if (path === STDOUT || path === "/dev/fd/1") return (bytes) => host.stdout(bytes);
  if (path !== "/dev/stderr" && path !== "/dev/fd/2") return undefined;
  return (bytes) => host.stderr(decodeUtf8(toByteString(bytes)));
}

/**
 * Writes a command's results: all of its files or none, and then its streams, in order.
 * Throws an `OutputClash` rather than overwrite one of `inputs`, or one result with another.
 */
export function writeOutputs(
  outputs: readonly OutputFile[],
  inputs: readonly string[],
  host: Host,
): void {
  const files = outputs.filter(({ path }) => !streamFor(path, host));
  const keys = files.map(({ path }) => host.files.identify(path));
  keys.forEach((key, index) => {
    if (keys.indexOf(key) === index) return;
    throw new OutputClash(
      files[index].path,
      "it is named for two outputs",
      "give each its own name",
    );
  });
  for (const input of files.length > 0 ? new Set(inputs) : []) {
    const clash = files[keys.indexOf(host.files.identify(input))];
    if (clash) {
      throw new OutputClash(clash.path, "it is also an input", "choose another output name");
    }
  }
  host.files.writeAll(files);
  for (const { path, bytes } of outputs) streamFor(path, host)?.(bytes);
}
