// Compares lwts with another set of executables on generated programs. See docs/testing.md.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { differences, type Outcome, Reference, runOurs } from "./differential/compare.ts";
import { explain } from "./differential/explain.ts";
import { generateProject, type Project } from "./differential/generator.ts";
import { shrink } from "./differential/shrink.ts";

const UNEXPLAINED = "unexplained difference";
/** Shrinking is slow, and the first few differences usually have one cause. */
const MOST_SHOWN = 5;

async function verdict(project: Project, reference: Reference): Promise<string> {
  const [theirs, ours] = [await reference.run(project), await runOurs(project)];
  if (differences(theirs, ours).length > 0) {
    // With the statuses in the verdict, shrinking cannot drift to a difference of another kind.
    const status = ({ failure }: Outcome): string => failure === undefined ? "builds" : "fails";
    return explain(project, theirs, ours) ??
      `${UNEXPLAINED}: LWTOOLS ${status(theirs)}, lwts ${status(ours)}`;
  }
  return ours.failure === undefined ? "identical" : "refused by both, at the same lines";
}

/** In the form of a golden case, without its expected results. */
function asCase(seed: number, { steps, files }: Project): string {
  const sources = Object.entries(files).flatMap(([name, lines]) => [`-- ${name} --`, ...lines]);
  return [`# Seed ${seed}`, ...steps.map((step) => `$ ${step.join(" ")}`), ...sources].join("\n");
}

async function main([tools, ...numbers]: string[]): Promise<number> {
  const [count = 1000, firstSeed = 1] = numbers.map(Number);
  const hasTools = tools &&
    ["lwasm", "lwlink", "lwar"].every((tool) => existsSync(join(tools, tool)));
  if (!hasTools || !Number.isInteger(count) || count < 1 || !Number.isInteger(firstSeed)) {
    console.error("Usage: deno task differential FOLDER [COUNT [FIRST_SEED]]");
    console.error("FOLDER must hold the executables lwasm, lwlink and lwar.");
    return 2;
  }
  const reference = new Reference(tools);
  const tally = new Map<string, number>();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const project = generateProject(seed);
    const result = await verdict(project, reference);
    tally.set(result, (tally.get(result) ?? 0) + 1);
    if (!result.startsWith(UNEXPLAINED) || tally.get(result)! > MOST_SHOWN) continue;
    const stillDiffers = async (smaller: Project): Promise<boolean> =>
      await verdict(smaller, reference) === result;
    console.log(`${asCase(seed, await shrink(project, stillDiffers))}\n`);
  }
  reference.close();
  for (const [result, times] of tally) console.log(`${String(times).padStart(7)} ${result}`);
  return [...tally.keys()].some((result) => result.startsWith(UNEXPLAINED)) ? 1 : 0;
}

Deno.exit(await main(Deno.args));
