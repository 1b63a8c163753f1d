import { suspect } from "./explain.ts";
import { runOurs } from "./ours.ts";
import { differences, errorPlaces, type Outcome, type Project } from "./project.ts";
import type { Reference } from "./reference.ts";

/** What became of a project. Differences of one kind have the same text. */
export interface Verdict {
  explained: boolean;
  text: string;
}

/** A project may meet several listed differences. */
const MOST_CAUSES = 40;
/** Counted apart, since such a project could hold a second difference. */
const BLIND = "listed, and the rest does not build";

/** Whether LWTOOLS is likely to hang, so that it is not worth a long wait. */
function isEndless({ failure }: Outcome): boolean {
  return /ERROR : (Symbol is defined in terms|Limit exceeded: (\w+ nest|more than))/.test(
    failure?.stderr ?? "",
  );
}

/** The first message, without what is particular to one program. */
function gist({ failure }: Outcome): string {
  if (!failure) return "builds";
  if (failure.crashed) return "crashes or hangs";
  const message = / : ERROR : (.*)/.exec(failure.stderr)?.[1] ?? failure.stderr;
  return `says "${/^[a-z]*( ?[a-z]+){0,1}/i.exec(message)![0]}"`;
}

function compare(theirs: Outcome, ours: Outcome): Verdict {
  const different = differences(theirs, ours).map((name) => name.replace(/.*\./, "."));
  const agreement = (text: string): Verdict => ({ explained: true, text });
  if (!theirs.failure && !ours.failure && different.length === 0) return agreement("identical");
  if (theirs.failure && theirs.failure.step === ours.failure?.step && !ours.failure.crashed) {
    if (theirs.failure.crashed) return agreement("refused by lwts, where LWTOOLS crashes or hangs");
    const [a, b] = [theirs, ours].map((each) => errorPlaces(each).join());
    // Files that an earlier step made, or that the failing one should have left alone, still count.
    if (different.length === 0 || theirs.failure.step === 0) {
      return agreement(
        `refused by both, ${a === b ? "at the same lines" : "not all at the same lines"}`,
      );
    }
  }
  const what = theirs.failure || ours.failure ? "" : `, and ${different.sort()[0]} differs`;
  return { explained: false, text: `LWTOOLS ${gist(theirs)}, lwts ${gist(ours)}${what}` };
}

/** Builds the projects with both toolchains. */
export function judge(projects: Project[], reference: Reference, depth = 0): Verdict[] {
  if (projects.length === 0) return [];
  const suspicions: { index: number; cause: string; twin: Project }[] = [];
  const outcomes = projects.map(runOurs);
  const verdicts = reference.run(projects, outcomes.map(isEndless)).map(
    (theirs, index): Verdict => {
      const ours = outcomes[index];
      const verdict = compare(theirs, ours);
      const isOpen = !verdict.explained && !ours.failure?.crashed && depth < MOST_CAUSES;
      const suspicion = isOpen && suspect(projects[index], theirs, ours);
      if (suspicion) suspicions.push({ index, ...suspicion });
      return verdict;
    },
  );
  judge(suspicions.map(({ twin }) => twin), reference, depth + 1).forEach((verdict, at) => {
    const { index, cause } = suspicions[at];
    const isBlind = verdict.text.startsWith("refused") || verdict.text.startsWith(BLIND);
    const text = `${isBlind ? BLIND : "listed"}: ${cause}`;
    verdicts[index] = verdict.explained ? { explained: true, text } : verdict;
  });
  return verdicts;
}
