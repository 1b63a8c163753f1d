import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { CONVENTIONAL_LIST_NAME } from "../../cli/batch/job_list.ts";
import { ScriptError } from "../deno.ts";
import { LspClient } from "../lsp_client.ts";
import { type Figure, median, race } from "./measure.ts";
import type { Launch } from "./process.ts";
import { readJobs, scriptOf } from "./project_rows.ts";
import { contender, type Result, type Row, SHORT_RUN_FACTOR, speedResult } from "./row.ts";
import { siteOfJobs } from "./site.ts";

interface Published {
  uri: string;
  version: number;
  diagnostics: { severity: number; message: string }[];
}

const ERROR = 1;

/** Types into a source, and times each edit until the server has published its diagnostics. */
async function timeEdits(
  { program, args, env }: Launch,
  edits: number,
  { list, folder, source }: { list: string; folder: string; source: string },
): Promise<Figure> {
  const client = new LspClient(program, { args: [...args], env });
  const uri = pathToFileURL(source).href;
  const open = (path: string, text: string): void => {
    const textDocument = { uri: pathToFileURL(path).href, languageId: "asm", version: 0, text };
    client.notify("textDocument/didOpen", { textDocument });
  };
  try {
    const rootUri = pathToFileURL(folder).href;
    await client.request("initialize", { processId: null, rootUri, capabilities: {} });
    client.notify("initialized", {});
    // As unsaved text, the list lies in the folder that its paths start from, and nothing is written.
    open(join(folder, CONVENTIONAL_LIST_NAME), Deno.readTextFileSync(list));
    open(source, Deno.readTextFileSync(source));
    const firstError = async (version: number): Promise<string | undefined> => {
      const { diagnostics } = await client.until(() =>
        client.inbox.map(({ params }) => params as Published)
          .find((each) => each?.uri === uri && each.version === version)
      );
      return diagnostics.find(({ severity }) => severity === ERROR)?.message;
    };
    const error = await firstError(0);
    if (error) throw new ScriptError(`${source} opens with an error: ${error}`);

    const times: number[] = [];
    const line = (number: number): object => ({ line: number, character: 0 });
    for (let version = 1; version <= edits; version++) {
      // Each edit in turn adds a misspelt instruction, or takes it away again.
      const adds = version % 2 === 1;
      const range = { start: line(0), end: line(adds ? 0 : 1) };
      const started = performance.now();
      client.notify("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ range, text: adds ? " clraa\n" : "" }],
      });
      const hasError = await firstError(version) !== undefined;
      times.push(performance.now() - started);
      if (hasError !== adds) throw new ScriptError("the server did not see an edit");
    }
    return { milliseconds: median(times), runs: times.length };
  } finally {
    await client.hangUp();
  }
}

/** The row for editing `source`, which a job of the list assembles in `folder`. */
export function editorRow(list: string, folder: string, source: string): Row {
  const jobs = readJobs(list);
  const job = jobs.find((each) =>
    each.tool === "lwasm" &&
    each.args.some((word) => resolve(each.folder ?? folder, word) === source)
  );
  if (!job) throw new ScriptError(`--edit: no job of ${list} assembles ${source}`);
  return {
    name: "editor",
    async measure(bench): Promise<Result[]> {
      const work = `an edit of ${basename(source)}`;
      const server = bench.bundled.launch("lwts", ["lsp"]);
      const project = { list: scriptOf(jobs, folder, bench), folder, source };
      const time = (launch: Launch) => timeEdits(launch, bench.runs * SHORT_RUN_FACTOR, project);
      const ours = await time(server);
      ours.before = server.before && await time(server.before).catch(() => undefined);
      if (!bench.reference) return [{ work, ours }];
      const site = siteOfJobs([job], job.folder ?? folder);
      const theirs = contender(bench.reference, { tool: job.tool, args: job.args, site });
      return [speedResult(work, ours, site.preserving(() => race([theirs], bench.runs)[0]), 1)];
    },
  };
}
