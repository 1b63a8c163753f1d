import { attempt } from "../../lib/files/disk_system.ts";
import { toBytes } from "../../lib/files/text.ts";
import { lwtsCommandLine } from "./self.ts";
import { PIPES, PRINT_CONDITIONS, stubScript } from "./stub.ts";

const TOOLS = ["lwasm", "lwlink", "lwar", "lwobjdump"];

/**
 * Makes the pipes, which Deno cannot, and then waits for its input to end. That happens only if
 * lwts is killed outright, and it then does what lwts would have done. The first test fails on a
 * file system that is mounted `noexec`, where a search of PATH would pass the stubs over.
 */
const JANITOR = `PATH=/usr/bin:/bin:$PATH; cd "$0" || exit
[ -x bin/lwasm ] && mkfifo -m 600 "$@" || exit
trap '' PIPE; command -v cat; printf '\\0'; ${PRINT_CONDITIONS}; exec >&-
read -r command && { read -r never; kill "$command"; }
mv "$0" "$0.gone"; rm -rf "$0.gone"`;

/** The folder through which the stubs reach us, and the shell that removes it if we cannot. */
export class PrivateFolder {
  /** Our own: see `PRINT_CONDITIONS`. */
  conditions = "";
  readonly #janitor: Deno.ChildProcess;

  private constructor(readonly path: string) {
    Deno.mkdirSync(this.bin);
    for (const tool of TOOLS) Deno.writeTextFileSync(`${this.bin}/${tool}`, "", { mode: 0o700 });
    this.#janitor = new Deno.Command("/bin/sh", {
      args: ["-c", JANITOR, path, ...PIPES],
      stdin: "piped",
      stdout: "piped",
      stderr: "null",
      // Out of reach of whatever kills our whole process group.
      detached: true,
    }).spawn();
  }

  /** Makes one in `preferred`, or else in the first of the usual places where stubs can work. */
  static async create(preferred: string | undefined): Promise<PrivateFolder | undefined> {
    for (const parent of [...preferred ? [preferred] : [], "/tmp", "/var/tmp", "/dev/shm"]) {
      const dir = attempt(() => Deno.realPathSync(parent));
      // PATH cannot hold a folder with a colon.
      if (dir === undefined || dir.includes(":")) continue;
      const path = attempt(() => Deno.makeTempDirSync({ dir, prefix: "lwts-" }));
      if (path === undefined) continue;
      const folder = attempt(() => new PrivateFolder(path));
      if (folder && await folder.#furnish().catch(() => false)) return folder;
      if (folder) await folder.remove();
      else Deno.removeSync(path, { recursive: true });
    }
  }

  /** The folder of stubs, for PATH. */
  get bin(): string {
    return `${this.path}/bin`;
  }

  async #furnish(): Promise<boolean> {
    let report = "";
    for await (const chunk of this.#janitor.stdout) report += new TextDecoder().decode(chunk);
    const [catLine, conditions] = report.split("\0");
    if (!catLine.trim() || conditions === undefined) return false;
    this.conditions = conditions;
    const settings = { folder: this.path, cat: catLine.trim(), lwts: lwtsCommandLine() };
    for (const tool of TOOLS) {
      Deno.writeTextFileSync(`${this.bin}/${tool}`, stubScript(tool, settings), { append: true });
    }
    return true;
  }

  /** Has this process stopped if we are killed. */
  guard(pid: number): void {
    this.#janitor.stdin.getWriter().write(toBytes(`${pid}\n`)).catch(() => {});
  }

  async remove(): Promise<void> {
    // Under its old name, a late stub could add a file while we remove the others.
    const doomed = `${this.path}.gone`;
    attempt(() => Deno.renameSync(this.path, doomed));
    attempt(() => Deno.removeSync(doomed, { recursive: true }));
    attempt(() => this.#janitor.kill("SIGKILL"));
    await this.#janitor.status;
  }
}
