// FUZZ_SEED and FUZZ_RUNS search further.
import assert from "node:assert/strict";
import { LWASM_OPTIONS, lwasmDefaults } from "../../../cli/commands/lwasm_options.ts";
import { parseOptions } from "../../../cli/shell/options.ts";
import { SourceCache } from "../../../lib/asm/read/source_cache.ts";
import { DEFAULT_LISTING, writeListing } from "../../../lib/asm/reports/listing.ts";
import { writeDependencies, writeUnicorns } from "../../../lib/asm/reports/sources.ts";
import { writeMap, writeSymbolTable } from "../../../lib/asm/reports/symbols.ts";
import { runAssembler } from "../../../lib/asm/run.ts";
import { callChain, type Place } from "../../../lib/asm/source/frame.ts";
import { assemble, type FileSystem, includeCache, memoryFiles } from "../../../mod.ts";
import { familyOf, type Job } from "./families.ts";

const FIRST_SEED = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const FAMILIES = Number(Deno.env.get("FUZZ_RUNS") ?? 150);

const where = (place: Place) =>
  `${place.frame.path}:${place.index} ${callChain(place).map(({ span }) => span?.line)}`;

/** All that a user or an editor can see of a job. */
function outcome({ source, flags, analyze }: Job, files: FileSystem, cache?: SourceCache) {
  const options = lwasmDefaults();
  parseOptions(LWASM_OPTIONS, flags, options);
  const assembly = runAssembler({
    ...options,
    inputs: [{ path: "main.asm", bytes: new TextEncoder().encode(source) }],
    files,
    outputName: "out",
    now: () => new Date(0),
    keepLines: analyze || options.listing !== undefined,
    analyze,
    cache,
  });
  const { program, failed } = assembly;
  return {
    failed,
    bytes: assembly.bytes,
    segments: assembly.segments,
    messages: [assembly.problems.map(({ diagnostic }) => diagnostic), assembly.failedTests],
    reports: [writeDependencies(program), writeUnicorns(assembly)],
    listing: failed ? "" : writeListing(assembly, DEFAULT_LISTING),
    map: failed ? "" : writeMap(assembly) + writeSymbolTable(assembly, true),
    symbols: program.symbols.all.map(({ name, scope, era, section, frame, index }) =>
      `${name} ${scope} ${era} ${section?.name} ${frame && where({ frame, index })}`
    ),
    lines: program.lines.map((line) =>
      `${where(line)} ${line.sequence} ${line.scope} ${line.role} ${line.statement?.sequence}`
    ),
    references: program.references.map(({ name, start, place }) =>
      `${name} ${start} ${where(place)}`
    ),
  };
}

Deno.test("jobs that share includes give the same results with the cache as without", () => {
  const counts = { jobs: 0, built: 0, reused: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + FAMILIES; seed++) {
    const family = familyOf(seed);
    const files = memoryFiles(family.files);
    const cache = new SourceCache();
    for (const job of family.jobs) {
      for (const [path, text] of Object.entries(job.changes)) files.write(path, text);
      const earlier = cache.reusedLines;
      const [cached, plain] = [outcome(job, files, cache), outcome(job, files)];
      try {
        assert.deepEqual(cached, plain);
      } catch (cause) {
        throw new Error(`Seed ${seed}, lwasm ${job.flags.join(" ")}:\n${job.source}`, { cause });
      }
      counts.jobs++;
      counts.built += Number(!plain.failed);
      counts.reused += Number(cache.reusedLines > earlier);
    }
  }
  assert.ok(
    counts.built > counts.jobs / 4 && counts.reused > counts.jobs / 3,
    JSON.stringify(counts),
  );
});

/** An include's lines, and what stands around it in a first job and in a second. */
const TRAPS: [string, string, string, string, string?][] = [
  ["a structure of the same name", "s struct\n ends", "", "s struct\n ends"],
  ["a name that is imported", " if ext\n endc", "", " import ext", "obj"],
  ["the section", " org 0", " pragma export", " pragma export\n section k,constant", "obj"],
  ["being in a module", " org 0\n rmb 1", " mod 1,2,3,4\n emod", " mod 1,2,3,4\n fcb 1,2,3", "os9"],
  ["the end of a local scope", "w equ 1\n\nv equ 1", "", "l@ equ 1"],
  ["a branch point above", "v equ <", "!", " org 5\n!\n org 0"],
  ["a branch point of its own", " rmb 3\n! rmb 1", "", ""],
  ["a REPT of no rounds", ` rept n\n${"v set 1\n".repeat(20)} endr`, "n equ 1", "n equ 0"],
  ["a PHASE", "v rmb 1", "", " phase 9"],
  ["the address before its ORG", " rmb 3\n org 9", "", ""],
  ["the line above its ORG", " org 9", " org 1\n rmb 2", " org 2\n rmb 1"],
  ["a SET between its conditions", "early set 1\n if 1\n endc\nearly set 2", "", ""],
];
const PROBES = [" fdb v", " fdb <", " fdb l@", " reorg\n fdb *", "early set 3"];

for (const [what, lines, first, second, format = "decb"] of TRAPS) {
  Deno.test(`reuse takes account of ${what}`, () => {
    const padding = Array.from({ length: 20 }, (_, at) => `p${at} equ ${at}\n`).join("");
    const files = memoryFiles({ "a.d": `${lines}\n${padding}` });
    const flags = [`--format=${format}`, "--pragma=condundefzero", "--warn=likely"];
    for (const probe of PROBES) {
      const cache = new SourceCache();
      for (const above of [first, second]) {
        const source =
          `${above}\nuses equ early\n use a.d\n${probe}\n fdb uses\n ifndef early\nearly equ 0\n endc`;
        const job = { source, flags, analyze: false, changes: {} };
        assert.deepEqual(outcome(job, files, cache), outcome(job, files), source);
      }
    }
  });
}

const definitions = (prefix: string) =>
  Array.from({ length: 100 }, (_, at) => `${prefix}${at} equ ${at}+BASE\n`).join("");

Deno.test("includeCache passes over definitions, unless a name that they use has changed", () => {
  const cache = includeCache() as SourceCache;
  const files = memoryFiles({ "defs.d": `${definitions("a")} nop\n${definitions("b")}` });
  const build = (BASE: number) => {
    const source = " use defs.d\n fcb a9,b99";
    const { bytes } = assemble({ source, format: "raw", defines: { BASE }, files, cache });
    return [...bytes, cache.reusedLines];
  };
  assert.deepEqual(build(1), [0x12, 10, 100, 0]);
  assert.deepEqual(build(1), [0x12, 10, 100, 200]);
  assert.deepEqual(build(2), [0x12, 11, 101, 200]);
  assert.deepEqual(build(1), [0x12, 10, 100, 400]);
});

Deno.test("the cache forgets the file that was used longest ago when it is full", () => {
  const cache = new SourceCache(false, 80_000);
  const files = memoryFiles({ a: definitions("a"), b: definitions("b"), c: definitions("c") });
  const reused = (name: string) => {
    const earlier = cache.reusedLines;
    assert.ok(assemble({ source: ` use ${name}`, defines: { BASE: 0 }, files, cache }).ok);
    return cache.reusedLines - earlier;
  };
  assert.deepEqual([..."abacab"].map(reused), [0, 0, 100, 0, 100, 0]);
});
