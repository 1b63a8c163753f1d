import type { Project } from "./project.ts";

/** The lines without the run of `count` at `start`; or, for one labelled line, with only a part. */
function simplerLines(lines: string[], start: number, count: number): string[][] {
  const replacing = (...middle: string[]): string[] => lines.toSpliced(start, count, ...middle);
  const parts = count === 1 ? /^(\S+)(\s.*)$/.exec(lines[start]) : null;
  return parts ? [replacing(), replacing(parts[1]), replacing(parts[2])] : [replacing()];
}

/** The project less one thing, the larger things first. */
function* simplifications({ files, steps }: Project): Generator<Project> {
  if (steps.length > 1) yield { files, steps: steps.slice(0, -1) };
  for (const name of Object.keys(files)) {
    const { [name]: _, ...rest } = files;
    yield { files: rest, steps };
  }
  for (const count of [16, 4, 2, 1]) {
    for (const [name, lines] of Object.entries(files)) {
      for (let start = 0; start < lines.length; start += Math.ceil(count / 2)) {
        for (const fewer of simplerLines(lines, start, count)) {
          yield { files: { ...files, [name]: fewer }, steps };
        }
      }
    }
  }
  for (const [index, step] of steps.entries()) {
    for (const [at, word] of step.entries()) {
      if (!word.startsWith("-") || word.startsWith("--output")) continue;
      yield { files, steps: steps.with(index, step.toSpliced(at, 1)) };
    }
  }
}

/** Candidates that are tried at once. */
const BATCH = 8;

/** Takes things out of a project for as long as `firstAlike` finds one that shows the same. */
export function shrink(
  project: Project,
  firstAlike: (candidates: Project[]) => Project | undefined,
): Project {
  let best = project;
  let before: Project | undefined;
  while (before !== best) {
    before = best;
    // After a success, those that came before it would most likely fail again.
    for (let next = 0, candidates; (candidates = [...simplifications(best)]).length > next;) {
      const found = firstAlike(candidates.slice(next, next + BATCH));
      if (found) best = found;
      else next += BATCH;
    }
  }
  return best;
}
