// A partial build runs few jobs, and in an order that says nothing of the others. The merged list
// must still build everything, from clean, in one pass.
import { addTo } from "../../../lib/groups.ts";
import type { Step } from "./step.ts";

/** A recorded job. */
export interface Entry extends Step {
  /** Its line in the list. */
  text: string;
  /** All that it is known to read: for a job that has just run, more than its operands. */
  inputs: readonly string[];
}

function groupedBy(entries: readonly Entry[], field: "key" | "output"): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) addTo(groups, entry[field], entry);
  return groups;
}

/** A job that ran again keeps its place. A new one goes before the next that ran after it. */
function interleave(old: readonly Entry[], fresh: readonly Entry[]): Entry[] {
  const remade = new Set(fresh.filter(({ updates }) => !updates).map(({ output }) => output));
  const reruns = groupedBy(fresh, "key");
  const places = old.flatMap((entry) => {
    if (entry.updates && remade.has(entry.output)) return [];
    return reruns.get(entry.key)?.splice(0, 1) ?? entry;
  });
  const placed = new Set(places);
  const leadingTo = new Map<Entry, Entry[]>();
  const waiting: Entry[] = [];
  for (const entry of fresh) {
    if (placed.has(entry)) leadingTo.set(entry, waiting.splice(0));
    else waiting.push(entry);
  }
  return [...places.flatMap((entry) => [...leadingTo.get(entry) ?? [], entry]), ...waiting];
}

/** Moves a job up, where one above it needs its output. */
function inBuildOrder(old: readonly Entry[], fresh: readonly Entry[]): Entry[] {
  const entries = interleave(old, fresh);
  const writers = groupedBy(entries, "output");
  const ranks = [old, fresh].map((run) => new Map(run.map((entry, rank) => [entry, rank])));
  const isKnownToFollow = (entry: Entry, other: Entry): boolean =>
    ranks.some((rank) => (rank.get(entry) ?? -1) > (rank.get(other) ?? Infinity));
  const neededBy = (entry: Entry): Entry[] =>
    [...entry.updates ? [entry.output] : [], ...entry.inputs].flatMap((path) => {
      const all = writers.get(path) ?? [];
      const updates = path === entry.output ? [] : all.filter(({ updates }) => updates);
      return [...all.filter(({ updates }) => !updates).slice(0, 1), ...updates];
    }).filter((writer) => !isKnownToFollow(writer, entry));

  const ordered: Entry[] = [];
  const seen = new Set<Entry>();
  const visit = (entry: Entry): void => {
    if (seen.has(entry)) return;
    seen.add(entry);
    neededBy(entry).forEach(visit);
    ordered.push(entry);
  };
  entries.forEach(visit);
  return ordered;
}

/**
 * The old jobs with those of one more run. A job is left out if one of its operands is gone, and no
 * job makes it: such as a source that was renamed, or a compiler's temporary file.
 */
export function merge(
  old: readonly Entry[],
  fresh: readonly Entry[],
  isAtHand: (path: string) => boolean,
): Entry[] {
  const made = new Set<string>();
  return inBuildOrder(old, fresh).filter(({ operands, output }) =>
    operands.every((path) => made.has(path) || isAtHand(path)) && made.add(output)
  );
}
