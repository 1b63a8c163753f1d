// The listed differences of lwlink and lwar. One of lwlink's counts only if lwlink warns of it.
import { runOurs } from "./ours.ts";
import type { Outcome, Project, Suspicion } from "./project.ts";

const WARNING = /^Warning: (.*) \[(?:differs|extension)\]$/gm;

/** What lwlink says about LWTOOLS, if it links the project. */
function warningsOf({ files, steps }: Project): string[] | undefined {
  const flags = ["--no-warn=all", "--warn=differs,extension", "--fatal-warnings"];
  const [tool, ...args] = steps.at(-1)!;
  const { failure } = runOurs({ files, steps: steps.with(-1, [tool, ...flags, ...args]) });
  if (failure && !failure.stderr.includes("--fatal-warnings")) return undefined;
  return Array.from(failure?.stderr.matchAll(WARNING) ?? [], ([, text]) => text);
}

/** The project without one line of a script, the last first, or without one of lwlink's options, or with its strings ended. */
function* reductions({ files, steps }: Project): Iterable<Project> {
  const link = steps.at(-1)!;
  for (const [name, lines] of Object.entries(files)) {
    if (!link.includes(`-s${name}`) && !link.includes(`--script=${name}`)) continue;
    for (let at = lines.length - 1; at >= 0; at--) {
      yield { files: { ...files, [name]: lines.with(at, "") }, steps };
    }
  }
  for (let at = link.length - 1; at > 0; at--) {
    if (link[at][0] === "-") yield { files, steps: steps.with(-1, link.toSpliced(at, 1)) };
  }
  yield { files, steps: steps.with(-1, [...link, "--format=raw2", "--entry=0"]) };
  const terminated = Object.entries(files).map((
    [name, lines],
  ) => [name, lines.map((line) => line.replace(" fcc ", " fcn "))]);
  yield { files: Object.fromEntries(terminated), steps };
}

/** A warning without its places, names and numbers. */
function kindOf(warning: string): string {
  return /placed twice|absent|padafter|^pad|stacksize|record|the entry|final zero|symbol's name|cannot link/
    .exec(warning)?.[0] ?? warning;
}

function suspectLink(project: Project): Suspicion | undefined {
  const { files, steps } = project;
  const link = steps.at(-1)!.map((word) => word.replace(/^-l:(?=.*\.o$)/, ""));
  if (link.join() !== steps.at(-1)!.join()) {
    return { cause: "a plain object as a library", twin: { files, steps: steps.with(-1, link) } };
  }
  const warnings = warningsOf(project) ?? [];
  if (warnings.length === 0) return undefined;
  const kind = kindOf(warnings[0]);
  const count = (all: string[]): number => all.filter((each) => kindOf(each) === kind).length;
  for (const twin of reductions(project)) {
    const left = warningsOf(twin);
    if (left && count(left) < count(warnings)) return { cause: `lwlink warns: ${kind}`, twin };
  }
}

/** Our refusals of what LWTOOLS does in silence, each at the cost of a file or a member. */
const REFUSAL = /has no member|also an input|outside the current folder|cut off/;

function suspectArchiver({ files, steps }: Project, ours: Outcome): Suspicion | undefined {
  const has = (step: string[], flag: RegExp): boolean => step.some((word) => flag.test(word));
  const merging = steps.findLastIndex((step) =>
    step[0] === "lwar" && has(step, /^(-\w*r|--replace)/) && has(step, /^(-\w*m|--merge)/)
  );
  const [refusal] = REFUSAL.exec(ours.failure?.stderr ?? "") ?? [];
  if (refusal) {
    const twin = { files, steps: steps.toSpliced(ours.failure!.step, 1) };
    return { cause: `lwar refuses: ${refusal}`, twin };
  }
  const padded = Object.keys(files).find((name) => files[name][0].startsWith("LWAR1V"));
  if (merging < 0 && padded) {
    // Every input ends in a line feed. Replacing nothing rewrites an archive without it.
    const twin = { files, steps: [["lwar", "-r", padded], ...steps] };
    return { cause: "lwar drops what follows the final zero", twin };
  }
  if (merging < 0) return undefined;
  const added = steps[merging].map((word) =>
    word.replace(/^(-\w*)r/, "$1a").replace("--replace", "-a")
  );
  return { cause: "lwar -rm replaces members", twin: { files, steps: steps.with(merging, added) } };
}

/** A listed difference in a project that ends with lwlink or lwar. */
export function suspectLinking(project: Project, ours: Outcome): Suspicion | undefined {
  const [tool] = project.steps.at(-1)!;
  if (tool === "lwar") return suspectArchiver(project, ours);
  return tool === "lwlink" ? suspectLink(project) : undefined;
}
