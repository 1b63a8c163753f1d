import { fromByteString } from "../../lib/files/text.ts";
import { shellWord } from "../../cli/batch/shell_word.ts";

/** Files by name, as lines of byte strings, and the command lines to run on them in order. */
export interface Project {
  files: Record<string, string[]>;
  steps: string[][];
}

/** What the steps of a project gave, up to the first that failed. Texts are byte strings. */
export interface Outcome {
  /** The failing step, if one failed. */
  failure: { step: number; stderr: string; crashed: boolean } | undefined;
  /** The standard output, and each file that is no input, by name. */
  results: Map<string, string>;
}

/**
 * A suspected cause, and the project without it. The suspicion holds only if the tools agree on
 * that twin, so a listed difference cannot hide another in the same project.
 */
export interface Suspicion {
  cause: string;
  twin: Project;
}

export const STANDARD_OUTPUT = "standard output";

const ERROR_PLACE = /^.*\(\d+\)(?= : ERROR : )/gm;

export function sourcesOf({ files }: Project): [string, Uint8Array][] {
  return Object.entries(files).map((
    [name, lines],
  ) => [name, fromByteString(lines.join("\n") + "\n")]);
}

/** Each `file(line)` that has an error, in the order of the messages. */
export function errorPlaces({ failure }: Outcome): string[] {
  return [...new Set(failure?.stderr.match(ERROR_PLACE))];
}

/** The names of the results that differ. */
export function differences(a: Outcome, b: Outcome): string[] {
  const names = new Set([...a.results.keys(), ...b.results.keys()]);
  return [...names].filter((name) => a.results.get(name) !== b.results.get(name));
}

/** In the form of a golden case, without its expected results. */
export function asCase({ steps, files }: Project): string {
  const word = (text: string): string => /^[-\w=.,/]+$/.test(text) ? text : shellWord(text);
  return [
    ...steps.map((step) => `$ ${step.map(word).join(" ")}`),
    ...Object.entries(files).flatMap(([name, lines]) => [`-- ${name} --`, ...lines]),
  ].join("\n");
}
