import { count } from "../../lib/machine/describe.ts";
import type { Profile } from "./profile.ts";

const MOST_ROUTINES = 40;
const MOST_LINES = 15;
const BAR_WIDTH = 20;

/** Columns of text are set to the left, and those that `numeric` lists to the right. */
function table(rows: readonly (readonly string[])[], numeric: readonly number[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const set = (cell: string, column: number): string =>
    numeric.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `${row.map(set).join("  ").trimEnd()}\n`).join("");
}

/** The bars are ASCII, which every console can show. */
export function profileTables({ cycles: all, routines, lines }: Profile): string {
  const share = (cycles: number): string => `${(100 * cycles / all).toFixed(1)}%`;
  const bar = (own: number, total = own): string =>
    "#".repeat(Math.round(BAR_WIDTH * own / all)).padEnd(Math.round(BAR_WIDTH * total / all), ".");
  const ranked = [...routines.values()].sort((a, b) => b.own - a.own);
  const hottest = [...lines.values()].sort((a, b) => b.cycles - a.cycles).slice(0, MOST_LINES);
  const routineTable = table([
    ["Routine", "Calls", "Own", "", "Total", "", "Per call", ""],
    ...ranked.slice(0, MOST_ROUTINES).map(({ name, calls, own, total }) => [
      name,
      count(calls),
      count(own),
      share(own),
      count(total),
      share(total),
      count(Math.round(total / calls)),
      bar(own, total),
    ]),
  ], [1, 2, 3, 4, 5, 6]);
  const hidden = ranked.length - MOST_ROUTINES;
  const lineTable = table([
    ["Line", "", "Runs", "Cycles", "", ""],
    ...hottest.map((
      { place, text, runs, cycles },
    ) => [place, text, count(runs), count(cycles), share(cycles), bar(cycles)]),
  ], [2, 3, 4]);
  const more = hidden > 0 ? `(${hidden} more, which --flame shows)\n` : "";
  return `\n${count(all)} cycles\n\n${routineTable}${more}\n${lineTable}`;
}

/** A line for each chain of calls: its routines between semicolons, and its own cycles. */
export function foldedStacks({ chains }: Profile): string {
  return chains.filter(({ cycles }) => cycles > 0).map(({ path, cycles }) => `${path} ${cycles}\n`)
    .sort().join("");
}
