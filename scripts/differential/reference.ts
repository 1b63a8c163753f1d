import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { toByteString } from "../../lib/files/text.ts";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { type Outcome, type Project, sourcesOf, STANDARD_OUTPUT } from "./project.ts";

/** LWTOOLS hangs on some programs, and grows without end on others: seconds, KiB, 512-byte blocks. */
const LIMITS = "ulimit -t 1; ulimit -v 65536; ulimit -f 40000; ulimit -c 0";
const SOON = ["timeout", "--signal=KILL", "--foreground", "0.1"];
const MEMORY_DISK = "/dev/shm";

function filesIn(folder: string, prefix = ""): string[] {
  return [...Deno.readDirSync(folder + prefix)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(folder, `${prefix}${name}/`) : [prefix + name]
  );
}

function readText(path: string): string {
  return toByteString(Deno.readFileSync(path));
}

/** Runs the executables of a folder. One shell starts a whole batch, as Deno is slow at that. */
export class Reference {
  readonly #root = Deno.makeTempDirSync({
    prefix: "lwts-differential-",
    dir: existsSync(MEMORY_DISK) ? MEMORY_DISK : undefined,
  });

  constructor(private readonly tools: string) {}

  /** @param mayHang For each project, whether to stop it soon. */
  run(projects: readonly Project[], mayHang: readonly boolean[] = []): Outcome[] {
    const script = [
      LIMITS,
      ...projects.map((project, slot) => this.#prepare(project, slot, mayHang[slot] ? SOON : [])),
    ];
    Deno.writeTextFileSync(`${this.#root}/script`, script.join("\n"));
    const shell = new Deno.Command("sh", { args: ["script"], cwd: this.#root, stderr: "null" });
    const endings = toByteString(shell.outputSync().stdout).split("\n");
    if (endings.length <= projects.length) throw new Error("the shell did not finish its batch");
    return projects.map((project, slot) => this.#collect(project, slot, endings[slot]));
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.#root, { recursive: true });
  }

  /** Returns a command that prints the status of the last step that it ran, and which that was. */
  #prepare(project: Project, slot: number, runner: string[]): string {
    const folder = `${this.#root}/${slot}`;
    Deno.mkdirSync(folder);
    for (const [name, bytes] of sourcesOf(project)) {
      if (name.includes("/")) Deno.mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
      Deno.writeFileSync(`${folder}/${name}`, bytes);
    }
    const steps = project.steps.map(([tool, ...args], step) =>
      `step=${step} && ${[...runner, resolve(this.tools, tool), ...args].map(shellWord).join(" ")}`
    );
    const redirections = `</dev/null >../${slot}.out 2>../${slot}.err`;
    return `cd ${shellWord(folder)}; { ${
      [":", ...steps].join(" && ")
    }; } ${redirections}; echo $? $step`;
  }

  #collect({ files }: Project, slot: number, ending: string): Outcome {
    const folder = `${this.#root}/${slot}`;
    const [status, step] = ending.split(" ").map(Number);
    const results = new Map([[STANDARD_OUTPUT, readText(`${folder}.out`)]]);
    for (const name of filesIn(`${folder}/`)) {
      const text = readText(`${folder}/${name}`);
      if (!files[name] || text !== files[name].join("\n") + "\n") results.set(name, text);
    }
    Deno.removeSync(folder, { recursive: true });
    if (status === 0) return { failure: undefined, results };
    return { failure: { step, stderr: readText(`${folder}.err`), crashed: status > 128 }, results };
  }
}
