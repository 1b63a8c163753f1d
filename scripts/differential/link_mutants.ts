// The golden cases of the linker and the archiver, with changes to their scripts and commands.
import { toByteString } from "../../lib/files/text.ts";
import { goldenCases } from "../../tests/support/cases.ts";
import { archiverStep } from "./link_archives.ts";
import { linkOption, scriptLine } from "./link_programs.ts";
import type { Project } from "./project.ts";
import type { Random } from "./random.ts";

/** Not those with missing folders, which memory knows nothing of, nor what `lwar -m` would refuse. */
const SUBJECT = /^(linker|archiver)\/(?!map-falls-back|extract-paths|missing-terminator)/;

/** A case up to one call of lwlink or lwar that succeeds, without the earlier links. */
function specimens(): Project[] {
  return goldenCases().filter(({ name }) => SUBJECT.test(name)).flatMap(
    ({ steps, inputs, expected }) => {
      const files = Object.fromEntries(
        Object.entries(inputs).map((
          [path, bytes],
        ) => [path, toByteString(bytes).replace(/\n$/, "").split("\n")]),
      );
      // With each value attached to its option, any word can be moved or dropped alone.
      const good = steps.filter((_, index) => !(`step/${index + 1}/fails` in expected))
        .map((step) =>
          step[0] === "lwlink"
            ? step.join("\n").replace(/^(-[ofselLm])\n/gm, "$1").split("\n")
            : step
        );
      return good.flatMap((last, index) => {
        if (last[0] !== "lwlink" && last[0] !== "lwar") return [];
        return {
          files,
          steps: [...good.slice(0, index).filter(([tool]) => tool !== "lwlink"), last],
        };
      });
    },
  );
}

let known: Project[] | undefined;

/** Drops, repeats or moves one of the items from `first` on, or adds one. */
function shuffle(random: Random, items: string[], first: number, another: () => string): void {
  const at = random.between(first, items.length - 1);
  const added = random.weighted<string[]>([
    [1, () => (items.splice(at, 1), [])],
    [1, () => items.slice(at, at + 1)],
    [2, () => items.splice(at, 1)],
    [4, () => [another()]],
  ]);
  items.splice(random.between(first, items.length), 0, ...added);
}

function mutateLink(random: Random, { files, steps }: Project): void {
  const step = steps.at(-1)!;
  const script = step.map((word) => /^(?:-s|--script=)(.+)/.exec(word)?.[1]).findLast(Boolean);
  const lines = script && files[script];
  if (!lines || random.chance(0.3)) return shuffle(random, step, 1, () => linkOption(random));
  shuffle(random, lines, 0, () => scriptLine(random));
}

function mutateArchiving(random: Random, { files, steps }: Project): void {
  const operands = steps.filter(([tool]) => tool === "lwar")
    .map((step) => step.slice(1).filter((word) => word[0] !== "-"));
  const archives = operands.flatMap((words) => words.slice(0, 1));
  const names = [...Object.keys(files), ...operands.flatMap((words) => words.slice(1))]
    .filter((name) => !archives.includes(name));
  if (archives.length > 0 && names.length > 0) steps.push(archiverStep(random, archives, names));
}

export function linkMutant(random: Random): Project {
  const project = structuredClone(random.pick(known ??= specimens()));
  const mutate = project.steps.at(-1)![0] === "lwlink" ? mutateLink : mutateArchiving;
  for (let left = random.between(1, 3); left > 0; left--) mutate(random, project);
  return project;
}
