import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { editorRow } from "./bench/editor.ts";
import { machineRows } from "./bench/machine_rows.ts";
import { makeRows } from "./bench/make_rows.ts";
import { largeRows, projectRows } from "./bench/project_rows.ts";
import { heading, resultLine } from "./bench/report.ts";
import type { Bench, Row } from "./bench/row.ts";
import { SYNTHETIC_ROWS } from "./bench/synthetic_rows.ts";
import { ourTools, referenceTools } from "./bench/toolsets.ts";
import { fromCallersFolder, runTask, ScriptError } from "./deno.ts";

const HELP = `Usage: deno task bench [OPTION...] [ROW...]
Times the bundled tools. A ROW selects the rows whose names start with it.

  --reference=DIR  Compare bytes and times with the lwasm, lwlink and lwar in DIR
  --before=DIR     Also time each row with the checkout of lwts in DIR
  --jobs=FILE      Time this job list: by lwts batch, under lwts exec, with the
                   likely warnings, and with a process for each job
  --large=FILE     Time each job of this list as a row of its own
  --edit=FILE      Time the language server on edits of FILE, a source of --jobs
  --folder=DIR     Run the jobs of both lists in DIR (default: the current folder)
  --make=DIR       Time make in DIR, with and without -j2
  --tree=DIR       The clean tree that holds all that make writes (default: --make)
  --usim=FILE      Compare lwts run with this build of CMOC's simulator
  --skip=ROW       Leave out these rows; may be given again
  --alone=ROW      Time these rows without the reference, where it is very slow
  --runs=N         Take medians of N runs (default: 5); a run of over 10 s is not repeated

The outputs of the lists are removed before each run, and put back at the end.
What make adds to the tree is removed.
The status is 1 if a tool fails or bytes differ. A missed target is only marked.`;

const PATH_OPTIONS = [
  "folder",
  "reference",
  "before",
  "jobs",
  "large",
  "edit",
  "make",
  "tree",
  "usim",
] as const;

/** The rows whose names start with one of the prefixes, each of which must fit some row. */
function select(rows: readonly Row[], prefixes: readonly string[]): readonly Row[] {
  const unknown = prefixes.find((prefix) => !rows.some(({ name }) => name.startsWith(prefix)));
  if (unknown !== undefined) {
    const names = rows.map(({ name }) => name).join(", ");
    const more = "--jobs, --large, --edit and --make add others";
    throw new ScriptError(`no row starts with '${unknown}'. There are ${names}; ${more}`);
  }
  return rows.filter(({ name }) => prefixes.some((prefix) => name.startsWith(prefix)));
}

function withoutReference({ name, measure }: Row): Row {
  return { name, measure: (bench) => measure({ ...bench, reference: undefined }) };
}

async function measure(
  rows: readonly Row[],
  settings: Pick<Bench, "runs" | "reference">,
  before: string | undefined,
): Promise<void> {
  const scratch = Deno.makeTempDirSync({ prefix: "lwts-bench-" });
  let allEqual = true;
  try {
    const tools = await ourTools(scratch, before);
    console.log(heading(settings.runs, before !== undefined));
    for (const row of rows) {
      for (const result of await row.measure({ ...settings, ...tools, scratch })) {
        console.log(resultLine(result, before !== undefined));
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
      before: { type: "string" },
      make: { type: "string" },
      tree: { type: "string" },
      usim: { type: "string" },
      skip: { type: "string", multiple: true, default: [] },
      alone: { type: "string", multiple: true, default: [] },
      jobs: { type: "string" },
      large: { type: "string" },
      edit: { type: "string" },
      folder: { type: "string" },
      runs: { type: "string", default: "5" },
      help: { type: "boolean", default: false },
    },
  });
  if (!/^[1-9]\d*$/.test(values.runs)) throw new ScriptError("--runs needs a number from 1");
  const [folder, reference, before, jobs, large, edit, make, tree, usim] = PATH_OPTIONS.map(
    (option) => {
      const path = values[option] && fromCallersFolder(values[option]);
      if (path && !existsSync(path)) throw new ScriptError(`--${option}: there is no ${path}`);
      return path || undefined;
    },
  );
  if (edit && !jobs) throw new ScriptError("--edit needs --jobs");
  const start = folder ?? fromCallersFolder(".");
  const rows = [
    ...SYNTHETIC_ROWS,
    ...machineRows(usim),
    ...jobs ? projectRows(jobs, start) : [],
    ...make ? makeRows(make, tree ?? make) : [],
    ...large ? largeRows(large, start) : [],
    ...jobs && edit ? [editorRow(jobs, start, edit)] : [],
  ];
  if (values.help) return console.log(`${HELP}\n\nRows: ${rows.map(({ name }) => name).join(" ")}`);
  const [skipped, alone] = [select(rows, values.skip), select(rows, values.alone)];
  const chosen = (positionals.length > 0 ? select(rows, positionals) : rows)
    .filter((row) => !skipped.includes(row))
    .map((row) => alone.includes(row) ? withoutReference(row) : row);
  const settings = {
    runs: Number(values.runs),
    reference: reference ? referenceTools(reference) : undefined,
  };
  await measure(chosen, settings, before);
}

await main().catch((thrown) =>
  runTask("bench", () => {
    throw thrown;
  })
);
