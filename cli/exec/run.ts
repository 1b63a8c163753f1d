import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { attempt } from "../../lib/files/disk_system.ts";
import { type Host, onWindows } from "../shell/host.ts";
import { surviveSizeLimit } from "../shell/process.ts";
import { type CommonSettings, report } from "../shell/tool.ts";
import { CannotStart, endLike, start, supervise } from "./child.ts";
import { PrivateFolder } from "./private_folder.ts";
import { JOURNALS_VARIABLE, readJournal } from "./record/journal.ts";
import { lwtsFolder } from "./self.ts";
import { Switchboard } from "./switchboard.ts";

/** What the options of `lwts exec` set. */
export interface ExecSettings extends CommonSettings {
  /** The job list to which the calls are added. */
  record?: string;
}

const NEEDED_VARIABLES = ["PATH", "TMPDIR", JOURNALS_VARIABLE];

function pathWith(folder: string): string {
  const separator = Deno.build.os === "windows" ? ";" : ":";
  return folder + separator + (Deno.env.get("PATH") ?? "/usr/bin:/bin");
}

/** Only `deno run` can be short of these. */
function lacksPermissions(): boolean {
  const wanted: Deno.PermissionDescriptor[] = [
    ...(["run", "read", "write"] as const).map((name) => ({ name })),
    ...NEEDED_VARIABLES.map((variable) => ({ name: "env" as const, variable })),
  ];
  return wanted.some((each) => Deno.permissions.querySync(each).state !== "granted");
}

/** Another core is worth a start of Deno, which costs what ours did, only for a much longer job. */
function slowCallMs(): number {
  return Math.max(200, 4 * performance.now());
}

async function runServed(
  command: readonly string[],
  folder: PrivateFolder,
  journals: readonly string[],
): Promise<Deno.CommandStatus> {
  const switchboard = new Switchboard(folder.path, slowCallMs());
  const env: Record<string, string> = { PATH: pathWith(folder.bin) };
  if (journals.length > 0) env[JOURNALS_VARIABLE] = journals.join(":");
  const child = start(command, env);
  folder.guard(child.pid);
  const ended = supervise(child).finally(() => switchboard.close());
  surviveSizeLimit();
  // Only now, so that the command starts up meanwhile.
  const server = new (await import("./server.ts")).Server(folder.conditions, journals);
  await switchboard.serve((caller) => server.answer(caller));
  return await ended;
}

/** The tools that came with this lwts come before any others of their names. */
function runUnserved(command: readonly string[]): Promise<Deno.CommandStatus> {
  const beside = lwtsFolder();
  const hasTools = attempt(() => Deno.statSync(`${beside}/lwasm`)) ??
    attempt(() => Deno.statSync(`${beside}/lwasm.exe`));
  return supervise(start(command, hasTools ? { PATH: pathWith(beside) } : {}));
}

function unservedWarning({ record }: ExecSettings, host: Host): Diagnostic[] {
  if (onWindows(host) && record === undefined) return [];
  const loss = record === undefined ? "The calls are not served" : "Nothing can be recorded";
  const help = onWindows(host)
    ? "record under WSL, or make a job list from make -n"
    : "set TMPDIR to a folder that can hold named pipes and programs";
  const message = `${loss}: the command runs with the ordinary tools`;
  return [{ ...plainError("not-served", message, help), severity: "warning" }];
}

async function runAndRecord(
  command: readonly string[],
  settings: ExecSettings,
  host: Host,
): Promise<number> {
  const succeeds = (diagnostics: readonly Diagnostic[]): boolean => {
    report(diagnostics, settings, host);
    return diagnostics.every(({ severity }) => severity !== "error");
  };
  const recording = settings.record === undefined
    ? undefined
    : new (await import("./record/record.ts")).Recording(settings.record, host);
  if (recording && !succeeds(recording.check())) return 1;
  const folder = onWindows(host) ? undefined : await PrivateFolder.create(host.env("TMPDIR"));
  if (!folder) {
    report(unservedWarning(settings, host), settings, host);
    return endLike(await runUnserved(command));
  }
  const journal = `${folder.path}/journal`;
  const journals = [
    ...host.env(JOURNALS_VARIABLE)?.split(":") ?? [],
    ...recording ? [journal] : [],
  ];
  let status: Deno.CommandStatus;
  try {
    status = await runServed(command, folder, journals);
    if (recording && !succeeds(recording.add(readJournal(journal)))) {
      status = { ...status, code: status.code || 1 };
    }
  } finally {
    await folder.remove();
  }
  return endLike(status);
}

/** Runs a command with its tools served, and gives its status. */
export async function runCommand(
  command: readonly string[],
  settings: ExecSettings,
  host: Host,
): Promise<number> {
  if (lacksPermissions()) {
    const flags = `--allow-run --allow-read --allow-write --allow-env=${
      NEEDED_VARIABLES.join(",")
    }`;
    report(
      [plainError(
        "cannot-run",
        `No permission to run '${command[0]}'`,
        `Deno grants it with ${flags}`,
      )],
      settings,
      host,
    );
    return 1;
  }
  try {
    return await runAndRecord(command, settings, host);
  } catch (thrown) {
    if (!(thrown instanceof CannotStart)) throw thrown;
    const message = `Cannot run '${command[0]}': ${thrown.message}`;
    report([plainError("cannot-run", message)], settings, host);
    return thrown.status;
  }
}
