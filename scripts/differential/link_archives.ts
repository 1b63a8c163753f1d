// Runs of lwar's operations on a few files.
import type { Project } from "./project.ts";
import type { Random } from "./random.ts";

const PATHS = ["a.txt", "b.txt", "dir/a.txt", "dir/c.txt", "./b.txt", "dir/deep/d"];
const ARCHIVES = ["one.a", "one.a", "two.a", "dir/three.a"];

/** Any call of lwar on these archives and files. */
export function archiverStep(
  random: Random,
  archives: readonly string[],
  files: readonly string[],
  operation = random.word("-c -a -a -r -r -r -l -x --add --replace --list --extract"),
): string[] {
  const archive = random.pick(archives);
  const others = archives.filter((each) => each !== archive);
  const count = random.between(/^--?[ex]/.test(operation) ? -2 : 0, 3);
  const names = Array.from(
    { length: count },
    () => random.pick(random.chance(0.2) && others.length > 0 ? others : files),
  );
  const flags = random.some([random.word("-n --nopaths"), random.word("-m --merge")], 0.25);
  return ["lwar", ...flags.toSpliced(random.between(0, 2), 0, operation), archive, ...names];
}

export function archiveProject(random: Random): Project {
  const files = Object.fromEntries(
    PATHS.filter((path) => path[0] !== ".").map((
      path,
    ) => [path, [path.repeat(random.pick([1, 1, 60]))]]),
  );
  const archives = [...new Set(random.some(ARCHIVES, 0.5))];
  if (archives.length === 0) archives.push("one.a");
  const steps = [
    ...archives.map((archive) => archiverStep(random, [archive], PATHS, random.word("-c -a -r"))),
    ...Array.from({ length: random.between(1, 3) }, () => archiverStep(random, archives, PATHS)),
  ];
  return { files, steps };
}
