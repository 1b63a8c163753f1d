import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import { attempt, reasonOf } from "../../lib/files/disk_system.ts";
import type { Host } from "../shell/host.ts";
import { type CommonSettings, report } from "../shell/tool.ts";
import { endLike, start, supervise } from "./child.ts";
import { PrivateFolder } from "./private_folder.ts";
import { lwtsFolder } from "./self.ts";
import { Switchboard } from "./switchboard.ts";

/** What the options of `lwts exec` set. */
export interface ExecSettings extends CommonSettings {
  record?: string;
}

/** As a shell has them. */
const CANNOT_RUN = 126;
const NOT_FOUND = 127;

class CannotStart {
  constructor(readonly cause: unknown) {}
}

function startWith(bin: string | undefined, command: readonly string[]): Deno.ChildProcess {
  try {
    const path = Deno.env.get("PATH") ?? "/usr/bin:/bin";
    const separator = Deno.build.os === "windows" ? ";" : ":";
    return start(command, bin === undefined ? {} : { PATH: bin + separator + path });
  } catch (thrown) {
    throw new CannotStart(thrown);
  }
}

async function runServed(
  folder: PrivateFolder,
  command: readonly string[],
): Promise<Deno.CommandStatus> {
  const switchboard = new Switchboard(folder.path);
  const child = startWith(folder.bin, command);
  folder.guard(child.pid);
  const ended = supervise(child).finally(() => switchboard.close());
  // Only now, so that the command starts up meanwhile.
  const server = new (await import("./server.ts")).Server(folder.conditions);
  await switchboard.serve((request, commit) => server.answer(request, commit));
  return await ended;
}

function runUnserved(command: readonly string[]): Promise<Deno.CommandStatus> {
  const beside = lwtsFolder();
  const hasTools = ["lwasm", "lwasm.exe"].some((name) =>
    attempt(() => Deno.statSync(`${beside}/${name}`))
  );
  return supervise(startWith(hasTools ? beside : undefined, command));
}

/** Runs a command with its tools served, and gives its status. */
export async function runCommand(
  command: readonly string[],
  settings: ExecSettings,
  host: Host,
): Promise<number> {
  const parents = Deno.build.os === "windows"
    ? []
    : [host.env("TMPDIR") || "/tmp", "/tmp", "/var/tmp", "/dev/shm"];
  const folder = await PrivateFolder.create(parents);
  try {
    return endLike(
      await (folder
        ? runServed(folder, command).finally(() => folder.remove())
        : runUnserved(command)),
    );
  } catch (thrown) {
    if (!(thrown instanceof CannotStart)) throw thrown;
    const isMissing = thrown.cause instanceof Deno.errors.NotFound;
    const reason = isMissing ? "there is no such program" : reasonOf(thrown.cause);
    report([plainError("cannot-run", `Cannot run '${command[0]}': ${reason}`)], settings, host);
    return isMissing ? NOT_FOUND : CANNOT_RUN;
  }
}
