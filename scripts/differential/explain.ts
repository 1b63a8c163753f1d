// The differences that docs/compatibility.md lists, as far as a generated program can meet them.
import type { Outcome, Project } from "./project.ts";

/**
 * A suspected cause, and the project without it. The suspicion holds only if the tools agree on
 * that twin, so a listed difference cannot hide another in the same project.
 */
export interface Suspicion {
  cause: string;
  twin: Project;
}

export function suspect(
  _project: Project,
  _theirs: Outcome,
  _ours: Outcome,
): Suspicion | undefined {
  return undefined;
}
