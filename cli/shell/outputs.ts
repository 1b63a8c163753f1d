import { FileError, type OutputFile } from "../../lib/files/file_system.ts";
import { decodeUtf8, toByteString } from "../../lib/files/text.ts";
import { type Host, onWindows } from "./host.ts";
import { type InputKind, inputKindOf } from "./input_kinds.ts";

/** The path that stands for standard output, on every system and under any permissions. */
export const STDOUT = "/dev/stdout";
/** Where lwasm and lwlink both write when no name is given, so that it is nobody's only copy. */
export const DEFAULT_OUTPUT = "a.out";

/** An output that is refused because writing it would lose another file. */
export class OutputClash extends FileError {}

/** A result of a command. */
export interface Output extends OutputFile {
  /** The kind of input that an earlier run may have left here, beyond that of `bytes` itself. */
  mayReplace?: InputKind | "anything";
}

/** Whether the path is the device that is always empty. */
export function isNullDevice(path: string, host: Host): boolean {
  return path === "/dev/null" || (/^([\\/]{2}\.[\\/])?nul:?$/i.test(path) && onWindows(host));
}

/** Deno opens most of these only under `--allow-all`, and Windows has its own names for them. */
export function streamFor(path: string, host: Host): ((bytes: Uint8Array) => void) | undefined {
  if (isNullDevice(path, host)) return () => {};
  const isConsole = /^con:?$/i.test(path) && onWindows(host);
  if (path === STDOUT || path === "/dev/fd/1" || isConsole) return (bytes) => host.stdout(bytes);
  if (path !== "/dev/stderr" && path !== "/dev/fd/2") return undefined;
  return (bytes) => host.stderr(decodeUtf8(toByteString(bytes)));
}

/** Throws an `OutputClash` if the file at `path` is one of `inputs`, under any name. */
export function refuseInputs(path: string, inputs: readonly string[], host: Host): void {
  const key = host.files.identify(path);
  if (!inputs.some((input) => host.files.identify(input) === key)) return;
  throw new OutputClash(path, "it is also an input", "choose another output name");
}

/** An output's name that was left out makes the next word, an input, take its place. */
function refuseLoss({ path, bytes, mayReplace }: Output, old: InputKind): void {
  if (path === DEFAULT_OUTPUT || mayReplace === "anything" || mayReplace === old) return;
  if (inputKindOf(path, bytes) === old) return;
  const help = `if ${path} is an input, put the output's name before it; if not, delete it first`;
  throw new OutputClash(path, `it holds ${old}, which would be lost`, help);
}

/**
 * Writes a command's results: all of its files or none, and then its streams, in order. Throws an
 * `OutputClash` rather than overwrite one result with another, one of the inputs, or what seems
 * meant as one. Inputs that are objects or archives may be given as `objects`, which saves
 * comparing thousands of them with an output that is neither.
 */
export function writeOutputs(
  outputs: readonly Output[],
  inputs: readonly string[],
  host: Host,
  objects: readonly string[] = [],
): void {
  const files = outputs.filter(({ path }) => !streamFor(path, host));
  const keys = new Set<string>();
  for (const { path } of files.length > 1 ? files : []) {
    const key = host.files.identify(path);
    if (keys.has(key)) {
      throw new OutputClash(path, "it is named for two outputs", "give each its own name");
    }
    keys.add(key);
  }
  for (const file of files) {
    const old = host.files.peek(file.path);
    if (!old) continue;
    const kind = inputKindOf(file.path, old);
    const mayBeLinked = old.length === 0 || kind === "an object file" || kind === "an archive";
    refuseInputs(file.path, mayBeLinked ? [...inputs, ...objects] : inputs, host);
    if (kind) refuseLoss(file, kind);
  }
  host.files.writeAll(files);
  for (const { path, bytes } of outputs) streamFor(path, host)?.(bytes);
}
