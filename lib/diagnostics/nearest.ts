/** Edits between two strings, with a swap of neighbours as one; above `limit`, any larger number. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let best = i;
    for (let j = 1; j <= b.length; j++) {
      const replaced = above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1 && j > 1;
      row[j] = Math.min(
        replaced,
        above[j] + 1,
        row[j - 1] + 1,
        swapped ? twoAbove[j - 2] + 1 : i + j,
      );
      best = Math.min(best, row[j]);
    }
    if (best > limit) return limit + 1;
    [twoAbove, above] = [above, row];
  }
  return above[b.length];
}

/** No one mistypes a name this long, and comparing such names costs their length squared. */
const LONGEST_NAME = 100;

/** The candidates that `name` is most likely a misspelling of, if any is close enough. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  if (name.length > LONGEST_NAME) return [];
  const wanted = name.toLowerCase();
  let limit = Math.min(Math.floor(name.length / 3), 3);
  let least = Infinity;
  const nearest = new Set<string>();
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), limit);
    if (distance > limit) continue;
    // Among equals, one with the same first letter is likelier: that is seldom the mistyped one.
    const rank = 2 * distance + Number(candidate[0]?.toLowerCase() !== wanted[0]);
    if (rank < least) nearest.clear();
    if (rank <= least) nearest.add(candidate);
    least = Math.min(least, rank);
    limit = distance;
  }
  return [...nearest];
}

/** The first of those. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  return nearestNames(name, candidates)[0];
}
