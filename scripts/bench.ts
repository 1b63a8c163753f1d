import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { editorRow } from "./bench/editor.ts";
import { largeRows, projectRows } from "./bench/project_rows.ts";
import { heading, resultLine } from "./bench/report.ts";
import type { Bench, Row } from "./bench/row.ts";
import { SYNTHETIC_ROWS } from "./bench/synthetic_rows.ts";
import { bundledTools, referenceTools, sourceTools } from "./bench/toolsets.ts";
import { fromCallersFolder, runTask, ScriptError } from "./deno.ts";

const HELP = `Usage: deno task bench [OPTION...] [ROW...]
Times the bundled tools. A ROW selects the rows whose names start with it.

  --reference=DIR  Compare bytes and times with the lwasm, lwlink and lwar in DIR
  --jobs=FILE      Time this job list, by lwts batch and with a process for each job
  --large=FILE     Time each job of this list as a row of its own
  --edit=FILE      Time the language server on edits of FILE, a source of --jobs
  --folder=DIR     Run the jobs of both lists in DIR (default: the current folder)
  --runs=N         Take medians of N runs (default: 5); a run of over 10 s is not repeated

The outputs of the lists are removed before each run, and put back at the end.
The status is 1 if a tool fails or bytes differ. A missed target is only marked.`;

function select(rows: readonly Row[], prefixes: readonly string[]): readonly Row[] {
  const unknown = prefixes.find((prefix) => !rows.some(({ name }) => name.startsWith(prefix)));
  if (unknown !== undefined) {
    const names = rows.map(({ name }) => name).join(", ");
    const more = "--jobs adds the project rows, and --large the large ones";
    throw new ScriptError(`no row starts with '${unknown}'. There are ${names}; ${more}`);
  }
  if (prefixes.length === 0) return rows;
  return rows.filter(({ name }) => prefixes.some((prefix) => name.startsWith(prefix)));
}

async function measure(
  rows: readonly Row[],
  settings: Pick<Bench, "runs" | "reference">,
): Promise<void> {
  const scratch = Deno.makeTempDirSync({ prefix: "lwts-bench-" });
  let allEqual = true;
  try {
    const tools = { bundled: bundledTools(scratch), sources: sourceTools(scratch) };
    console.log(heading(settings.runs));
    for (const row of rows) {
      for (const result of await row.measure({ ...settings, ...tools, scratch })) {
        console.log(resultLine(result));
        if (result.bytes?.differing.length) allEqual = false;
      }
    }
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
  if (!allEqual) throw new ScriptError("the bytes are not the reference's");
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      reference: { type: "string" },
      jobs: { type: "string" },
      large: { type: "string" },
      edit: { type: "string" },
      folder: { type: "string", default: "." },
      runs: { type: "string", default: "5" },
      help: { type: "boolean", default: false },
    },
  });
  if (!/^[1-9]\d*$/.test(values.runs)) throw new ScriptError("--runs needs a number from 1");
  const folder = fromCallersFolder(values.folder);
  if (!existsSync(folder)) throw new ScriptError(`--folder: there is no ${folder}`);
  const rows = [
    ...SYNTHETIC_ROWS,
    ...values.jobs === undefined ? [] : projectRows(fromCallersFolder(values.jobs), folder),
    ...values.large === undefined ? [] : largeRows(fromCallersFolder(values.large), folder),
  ];
  if (values.edit !== undefined) {
    if (values.jobs === undefined) throw new ScriptError("--edit needs --jobs");
    rows.push(editorRow(fromCallersFolder(values.jobs), folder, fromCallersFolder(values.edit)));
  }
  if (values.help) return console.log(`${HELP}\n\nRows: ${rows.map(({ name }) => name).join(" ")}`);
  const reference = values.reference === undefined
    ? undefined
    : referenceTools(fromCallersFolder(values.reference));
  await measure(select(rows, positionals), { runs: Number(values.runs), reference });
}

await main().catch((thrown) =>
  runTask("bench", () => {
    throw thrown;
  })
);
