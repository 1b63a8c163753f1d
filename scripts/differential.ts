// Compares lwts with another set of executables on generated programs. See docs/testing.md.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { generateProject } from "./differential/generator.ts";
import { judge } from "./differential/judge.ts";
import { asCase, type Project } from "./differential/project.ts";
import { Reference } from "./differential/reference.ts";
import { shrink } from "./differential/shrink.ts";

const BATCH = 250;
/** The counts so far are printed this often, so that a long run can be stopped and taken up. */
const CHECKPOINT = 25_000;
/** Shrinking is slow, and the first few differences of one kind usually have one cause. */
const MOST_SHOWN = 3;
const UNEXPLAINED = "UNEXPLAINED";

function show(project: Project, text: string, reference: Reference): void {
  const smallest = shrink(project, (candidates) => {
    return candidates[judge(candidates, reference).findIndex((verdict) => verdict.text === text)];
  });
  console.log(`${asCase(smallest)}\n`);
}

function printTally(tally: Map<string, number>, firstSeed: number, lastSeed: number): void {
  console.log(`Seeds ${firstSeed} to ${lastSeed}:`);
  for (const [text, times] of [...tally].sort((a, b) => b[1] - a[1])) {
    console.log(`${String(times).padStart(8)} ${text}`);
  }
}

function main([tools, ...numbers]: string[]): number {
  const [count = 1000, firstSeed = 1] = numbers.map(Number);
  const hasTools = tools &&
    ["lwasm", "lwlink", "lwar", "lwobjdump"].every((tool) => existsSync(join(tools, tool)));
  if (!hasTools || !Number.isInteger(count) || count < 1 || !Number.isInteger(firstSeed)) {
    console.error("Usage: deno task differential FOLDER [COUNT [FIRST_SEED]]");
    console.error("FOLDER must hold the executables lwasm, lwlink, lwar and lwobjdump.");
    return 2;
  }
  using reference = new Reference(tools);
  const tally = new Map<string, number>();
  for (let done = 0; done < count;) {
    const length = Math.min(BATCH, count - done);
    const projects = Array.from({ length }, (_, at) => generateProject(firstSeed + done + at));
    judge(projects, reference).forEach(({ explained, text }, at) => {
      const key = explained ? text : `${UNEXPLAINED}: ${text}`;
      tally.set(key, (tally.get(key) ?? 0) + 1);
      if (explained) return;
      console.log(`# Seed ${firstSeed + done + at}: ${text}`);
      if (tally.get(key)! <= MOST_SHOWN) show(projects[at], text, reference);
    });
    done += length;
    if (done === count || done % CHECKPOINT === 0) {
      printTally(tally, firstSeed, firstSeed + done - 1);
    }
  }
  return [...tally.keys()].some((key) => key.startsWith(UNEXPLAINED)) ? 1 : 0;
}

Deno.exit(main(Deno.args));
