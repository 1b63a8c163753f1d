import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sameBytes } from "../../lib/files/text.ts";
import { ScriptError } from "../deno.ts";
import { compare, race } from "./measure.ts";
import { timeRun } from "./process.ts";
import { type Bench, type Result, type Row, speedResult } from "./row.ts";
import { Site } from "./site.ts";

function pathsIn(tree: string): string[] {
  return (readdirSync(tree, { recursive: true }) as string[]).map((name) => join(tree, name));
}

/** A clean tree, with the files and folders that a build adds to it. */
class Tree extends Site {
  constructor(folder: string, private readonly added: readonly string[]) {
    const files = added.filter((path) => Deno.lstatSync(path).isFile);
    super(folder, new Map(files.map((path) => [path, undefined])));
  }

  override reset(): void {
    for (const path of this.added) rmSync(path, { force: true, recursive: true });
  }
}

function measureMake(
  folder: string,
  root: string,
  flags: string[],
  target: number,
  bench: Bench,
): Result {
  const { bundled, reference, runs } = bench;
  const work = ["lwts make", ...flags].join(" ");
  const ours = bundled.launch("lwts", ["make", ...flags]);
  const theirs = reference && { label: "make", program: "make", args: flags, env: reference.env };
  const clean = new Set(pathsIn(root));
  const currentTree = (): Tree =>
    new Tree(folder, pathsIn(root).filter((path) => !clean.has(path)));
  try {
    timeRun(theirs ?? ours, folder);
    const site = currentTree();
    const earlier = site.collect();
    if (earlier.size === 0) throw new ScriptError(`--make: make adds nothing to ${root}; clean it`);
    if (!theirs) return { work, ours: race([{ launch: ours, site }], runs)[0] };
    const [now, later] = race([{ launch: ours, site }, { launch: theirs, site }], runs);
    // Our first build lies between two of the reference, so only what differs there can be dated.
    const dated = new Set([...earlier.keys()].filter((path) => {
      const [first, second] = [earlier.get(path), later.products.get(path)];
      return first && second && !sameBytes(first, second);
    }));
    // The order of make's own lines is not fixed.
    now.products.delete("standard output");
    const bytes = compare(now.products, later.products, { dated });
    return { ...speedResult(work, now, later, target), bytes };
  } finally {
    currentTree().reset();
  }
}

/** The rows for an unchanged Makefile in `folder`, which writes only under `root`. */
export function makeRows(folder: string, root: string): Row[] {
  return [
    { name: "make-serial", measure: (bench) => [measureMake(folder, root, [], 1.4, bench)] },
    { name: "make-parallel", measure: (bench) => [measureMake(folder, root, ["-j2"], 1, bench)] },
  ];
}
