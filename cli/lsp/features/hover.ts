import type { Code, Description, Time } from "../../../lib/asm/analysis/answers.ts";
import type { FlagEffects } from "../../../lib/cpu/flags.ts";
import { hexBytes, hexValue } from "./spelling.ts";

const MOST_MACRO_LINES = 60;

function codeBlock(lines: readonly string[]): string {
  const text = lines.join("\n");
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}

/** Comments are full of stars and underscores, which must not be read as Markdown. */
function prose(lines: readonly string[]): string {
  return lines.map((line) => line.trim().replace(/[\\`*_[\]<>#|~&]/g, "\\$&")).join("  \n");
}

function spellValue(value: number): string {
  const bits = value >= 0 && value <= 0xff ? 8 : value >= -0x8000 && value <= 0xffff ? 16 : 32;
  const binary = (value >>> 0).toString(2).padStart(32, "0").slice(-bits);
  return `${hexValue(value)} = ${value} = %${binary}`;
}

function spellTime(time: Time | string): string {
  if (typeof time === "string") return time;
  const { base, extra, varies } = time;
  return `${base + (extra ?? 0)}${varies ? " or more" : ""}${extra ? ` (${base}+${extra})` : ""}`;
}

function spellFlags(effects: FlagEffects): string {
  const parts = (["changed", "cleared", "set", "undefined"] as const)
    .filter((effect) => effects[effect] !== "")
    .map((effect) => `${[...effects[effect]].join(" ")} ${effect}`);
  return [...parts, ...effects.note ? [effects.note] : []].join("; ") || "none affected";
}

function codeFacts(code: Code, mode?: string, flags?: FlagEffects): string {
  const { size, length, times } = code;
  return bullets([
    length > 0 ? `Bytes: \`${hexBytes(code)}\`` : `Reserves ${size} byte${size > 1 ? "s" : ""}`,
    mode && `Mode: ${mode}`,
    times && `Cycles on the 6809: ${spellTime(times[6809])}`,
    times && `Cycles on the 6309, native mode: ${spellTime(times[6309])}`,
    flags && `Flags: ${spellFlags(flags)}`,
  ].flatMap((fact) => fact ?? []));
}

function paragraphs(about: Description): (string | false | undefined)[] {
  switch (about.kind) {
    case "import":
      return [codeBlock([about.name]), "Imported: the linker gives its value."];
    case "symbol": {
      const { name, value, section, isPredefined, comment } = about;
      return [
        codeBlock([value === undefined ? name : `${name} = ${spellValue(value)}`]),
        section && `From the start of section \`${section}\`.`,
        value === undefined && "Its value is not known here.",
        isPredefined ? "Defined by the job, with `-D`." : prose(comment),
      ];
    }
    case "macro": {
      const { name, comment, lines, code } = about;
      const shown = lines.slice(0, MOST_MACRO_LINES);
      if (lines.length > shown.length) {
        shown.push(`* and ${lines.length - shown.length} more lines`);
      }
      return [`Macro \`${name}\``, prose(comment), codeBlock(shown), code && codeFacts(code)];
    }
    case "struct": {
      const rows = about.fields.map(({ name, offset }) => `${`+${offset}`.padStart(6)}  ${name}`);
      const size = `sizeof{${about.name}} = ${spellValue(about.size)}`;
      return [codeBlock([size, ...rows]), prose(about.comment)];
    }
    case "field":
      return [codeBlock([`${about.name} = ${spellValue(about.offset)}`]), prose(about.comment)];
    case "code":
      return [
        about.ofFirstCall && "In the first call:",
        codeFacts(about.code, about.mode, about.flags),
      ];
  }
}

export function hoverText(about: Description): string {
  return paragraphs(about).filter(Boolean).join("\n\n");
}
