import { attempt, reasonOf } from "../../lib/files/disk_system.ts";

const ON_WINDOWS = Deno.build.os === "windows";
const ENDING_SIGNALS: readonly Deno.Signal[] = ON_WINDOWS
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
/** Time enough for a process to die of a signal that was sent with ours. */
const WITNESS_MS = 150;

/** A command that did not start, with the status that a shell gives to that. */
export class CannotStart extends Error {
  constructor(reason: string, readonly status: 126 | 127) {
    super(reason);
  }
}

/** Starts a command with our own streams, or throws a `CannotStart`. */
export function start(
  [program, ...args]: readonly string[],
  env: Record<string, string>,
): Deno.ChildProcess {
  try {
    return new Deno.Command(program, { args, env }).spawn();
  } catch (thrown) {
    if (thrown instanceof Deno.errors.NotFound) {
      throw new CannotStart("there is no such program", 127);
    }
    throw new CannotStart(reasonOf(thrown).replace(/^Failed to spawn '.*': /s, ""), 126);
  }
}

/** A process of our group that does nothing, and so dies if the whole group is sent a signal. */
function startWitness(): Deno.ChildProcess | undefined {
  const streams = { stdin: "piped", stdout: "null", stderr: "null" } as const;
  const args = ["-c", "ulimit -c 0; read -r never"];
  return attempt(() => new Deno.Command("/bin/sh", { args, ...streams }).spawn());
}

/**
 * Waits for a command, and passes on to it the signals that reach only us. Ctrl-C reaches it
 * anyway, and a second signal would stop make before it had deleted its unfinished targets.
 * To be called once the command runs, so that it inherits what `nohup` has set to be ignored.
 */
export async function supervise(child: Deno.ChildProcess): Promise<Deno.CommandStatus> {
  let isRunning = true;
  let relays = Promise.resolve();
  const relay = async (signal: Deno.Signal): Promise<void> => {
    const pause = new Promise<void>((done) => setTimeout(done, WITNESS_MS));
    if (!await Promise.race([witness?.status ?? pause, pause])) attempt(() => child.kill(signal));
    else if (isRunning) witness = startWitness();
  };
  const listeners = ENDING_SIGNALS.map((signal) => {
    // A Windows console sends its signals to all of its programs.
    const listener = (): void => void (ON_WINDOWS || (relays = relays.then(() => relay(signal))));
    Deno.addSignalListener(signal, listener);
    return { signal, listener };
  });
  let witness = ON_WINDOWS ? undefined : startWitness();
  const status = await child.status;
  isRunning = false;
  attempt(() => witness?.kill("SIGKILL"));
  await witness?.status;
  for (const { signal, listener } of listeners) Deno.removeSignalListener(signal, listener);
  return status;
}

/** Our status for a command's. A shell ends its loop only if we die of Ctrl-C as the command did. */
export function endLike({ code, signal }: Deno.CommandStatus): number {
  if (signal === "SIGINT") attempt(() => Deno.kill(Deno.pid, signal));
  return code;
}
