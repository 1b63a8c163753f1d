import { cpus } from "node:os";
import type { Comparison, Figure } from "./measure.ts";
import { type Result, times } from "./row.ts";

/** The widths are fixed because each line is printed as soon as it has been measured. */
const COLUMNS: readonly (readonly [title: string, width: number])[] = [
  ["Work", 28],
  ["lwts", 20],
  ["Against", 35],
  ["Ratio", 32],
  ["Target", 21],
  ["Bytes", 12],
  ["Before", 36],
];
/** A row may take this many times as long as it did with the other checkout. */
const SLOWDOWN_LIMIT = 1.05;

function tableLine(cells: readonly string[]): string {
  return `| ${cells.map((cell, index) => cell.padEnd(COLUMNS[index][1])).join(" | ")} |`;
}

function describe({ milliseconds, runs, megabytes }: Figure): string {
  const time = milliseconds >= 1000
    ? `${(milliseconds / 1000).toFixed(2)} s`
    : `${milliseconds.toFixed(milliseconds >= 100 ? 0 : 1)} ms`;
  return time + (runs === 1 ? " (once)" : "") + (megabytes ? `, ${megabytes.toFixed(0)} MB` : "");
}

function describeBytes(comparison: Comparison | undefined): string {
  if (!comparison) return "not compared";
  const { differing, dated } = comparison;
  if (differing.length === 0) return dated === 0 ? "equal" : `equal (${dated} dated: size only)`;
  return `DIFFERENT: ${differing.slice(0, 5).join(", ")}${differing.length > 5 ? ", ..." : ""}`;
}

function describeChange({ milliseconds, before }: Figure): string {
  if (!before) return "not measured";
  const ratio = milliseconds / before.milliseconds;
  return `${describe(before)}; now ${times(ratio)}${ratio > SLOWDOWN_LIMIT ? ": SLOWER" : ""}`;
}

/** The machine, and the head of a Markdown table. Its last column is for another checkout. */
export function heading(runs: number, hasBefore: boolean): string {
  const processor = `${navigator.hardwareConcurrency} × ${cpus()[0]?.model ?? "unknown processor"}`;
  const columns = hasBefore ? COLUMNS : COLUMNS.slice(0, -1);
  return [
    `Deno ${Deno.version.deno}, ${Deno.build.target}, ${processor}`,
    `Whole processes, start-up included: medians of ${runs} or more runs, and peak memory.`,
    "",
    tableLine(columns.map(([title]) => title)),
    tableLine(columns.map(([, width]) => "-".repeat(width))),
  ].join("\n");
}

export function resultLine(result: Result, hasBefore: boolean): string {
  const { work, ours, other, ratio, target, bytes } = result;
  return tableLine([
    work,
    describe(ours),
    other ? `${other.name}: ${describe(other)}` : "",
    ratio ?? "",
    target ? `${target.text}: ${target.met ? "met" : "MISSED"}` : "",
    describeBytes(bytes),
    ...hasBefore ? [describeChange(ours)] : [],
  ]);
}
