import type { SourceCache } from "../../lib/asm/read/source_cache.ts";
import type { Workspace } from "../../lib/files/file_system.ts";

/** All that a command sees of the world, so that tests and batches can run it in-process. */
export interface Host {
  files: Workspace;
  /** Scanned includes, if several assemblies share this host. */
  sources?: SourceCache;
  /** Whether standard error should be coloured. */
  color: boolean;
  /** Whether a person reads standard error, and so is shown the `likely` warnings. */
  terminal: boolean;
  /** Whether a person reads standard output, and so is shown the bar of `--size`. */
  stdoutTerminal?: boolean;
  /** Whether the rules are those of Windows. Default: as the process runs. See `onWindows`. */
  windows?: boolean;
  readStdin(): Uint8Array;
  /** The next bytes of standard input, as soon as there are any; none at its end. */
  readSomeStdin?(): Uint8Array;
  /** Throws a `FileError` if the bytes cannot be delivered, unless the reader has simply left. */
  stdout(bytes: Uint8Array): void;
  stderr(text: string): void;
  /** An environment variable, or `undefined` if it is unset or may not be read. */
  env(name: string): string | undefined;
  cwd(): string;
}

/** A command: its arguments in, its exit status out. */
export type Command = (args: readonly string[], host: Host) => number;

export function onWindows(host: Host): boolean {
  return host.windows ?? Deno.build.os === "windows";
}
