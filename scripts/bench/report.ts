import { cpus } from "node:os";
import type { Comparison, Figure } from "./measure.ts";
import type { Result } from "./row.ts";

/** The widths are fixed because each line is printed as soon as it has been measured. */
const COLUMNS: readonly (readonly [title: string, width: number])[] = [
  ["Work", 24],
  ["lwts", 20],
  ["Against", 35],
  ["Ratio", 32],
  ["Target", 21],
  ["Bytes", 12],
];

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

/** The machine, and the head of a Markdown table. */
export function heading(runs: number): string {
  const processor = `${navigator.hardwareConcurrency} × ${cpus()[0]?.model ?? "unknown processor"}`;
  return [
    `Deno ${Deno.version.deno}, ${Deno.build.target}, ${processor}`,
    `Whole processes, start-up included: medians of ${runs} or more runs, and peak memory.`,
    "",
    tableLine(COLUMNS.map(([title]) => title)),
    tableLine(COLUMNS.map(([, width]) => "-".repeat(width))),
  ].join("\n");
}

export function resultLine({ work, ours, other, ratio, target, bytes }: Result): string {
  return tableLine([
    work,
    describe(ours),
    other ? `${other.name}: ${describe(other)}` : "",
    ratio ?? "",
    target ? `${target.text}: ${target.met ? "met" : "MISSED"}` : "",
    describeBytes(bytes),
  ]);
}
