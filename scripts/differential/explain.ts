// The differences that docs/compatibility.md lists, as far as a generated program can meet them.
import type { Problem } from "../../lib/asm/model/problems.ts";
import { scanFields } from "../../lib/asm/source/fields.ts";
import { writtenAt } from "../../lib/asm/source/frame.ts";
import { normalize } from "../../lib/files/paths.ts";
import { suspectLinking } from "./link_explain.ts";
import { assembliesOf } from "./ours.ts";
import type { Outcome, Project, Suspicion } from "./project.ts";

/** Our errors for what LWTOOLS makes into nothing that could be used. */
const LISTED_ERROR = /^(limit|too-complex|no-rts-in-reach|division-by-zero)$/;

/** The project with no more than the label left of the line that a message is about. */
function withoutLine({ files, steps }: Project, { place }: Problem): Project {
  const { frame, index } = writtenAt(place!);
  const [name, line] = [normalize(frame.path), frame.text(index)];
  const { label = "" } = scanFields(line, true);
  const rest = label === line ? "*" : label || "*";
  return { files: { ...files, [name]: files[name].with(index, rest) }, steps };
}

/** A message without what is particular to one program. */
function kindOf({ diagnostic: { code, message, help } }: Problem): string {
  if (code === "differs") return `differs: ${help}`;
  if (code !== "extension") return `lwts refuses: ${code}`;
  return `extension: ${message.replace(/^.*?: /, "").replace(/\S+ beside (.*) \S+$/, "$1")}`;
}

/** The first of our messages that accounts for the way in which the tools disagree. */
function suspectAssembly(project: Project, theirs: Outcome, ours: Outcome): Suspicion | undefined {
  const codes = ours.failure
    ? LISTED_ERROR
    : theirs.failure
    ? /^(extension|differs)$/
    : /^differs$/;
  const problem = assembliesOf(project).flatMap(({ problems }) => problems)
    .find(({ diagnostic }) => codes.test(diagnostic.code));
  return problem && { cause: kindOf(problem), twin: withoutLine(project, problem) };
}

export function suspect(project: Project, theirs: Outcome, ours: Outcome): Suspicion | undefined {
  return suspectAssembly(project, theirs, ours) ?? suspectLinking(project, ours);
}
