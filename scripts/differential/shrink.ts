import type { Project } from "./generator.ts";

/** The lines without the run of `count` at `start`; or, for one labelled line, with only a part. */
function simplifications(lines: string[], start: number, count: number): string[][] {
  const replacing = (...middle: string[]): string[] => lines.toSpliced(start, count, ...middle);
  const parts = count === 1 ? /^(\S+)(\s.*)$/.exec(lines[start]) : null;
  return parts ? [replacing(), replacing(parts[1]), replacing(parts[2])] : [replacing()];
}

/** Takes lines out of a project for as long as it stays `interesting`. */
export async function shrink(
  project: Project,
  interesting: (project: Project) => Promise<boolean>,
): Promise<Project> {
  let best = project;
  const simplify = async (name: string, start: number, count: number): Promise<boolean> => {
    for (const lines of simplifications(best.files[name], start, count)) {
      const candidate = { ...best, files: { ...best.files, [name]: lines } };
      if (!await interesting(candidate)) continue;
      best = candidate;
      return true;
    }
    return false;
  };
  // The first step that differs is enough.
  while (best.steps.length > 1 && await interesting({ ...best, steps: best.steps.slice(0, -1) })) {
    best = { ...best, steps: best.steps.slice(0, -1) };
  }
  let before: Project | undefined;
  while (before !== best) {
    before = best;
    for (const name of Object.keys(best.files)) {
      for (const count of [16, 4, 2, 1]) {
        for (let start = 0; start < best.files[name].length;) {
          if (!await simplify(name, start, count)) start += Math.ceil(count / 2);
        }
      }
    }
  }
  return best;
}
