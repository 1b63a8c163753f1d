import type { Code, Description, Time } from "../../../lib/asm/analysis/answers.ts";
import type { FlagEffects } from "../../../lib/cpu/flags.ts";
import type { MarkupContent } from "../protocol.ts";
import { hexBytes, hexValue } from "./spelling.ts";

const MOST_MACRO_LINES = 60;

interface Markup {
  block(lines: readonly string[]): string;
  code(text: string): string;
  prose(lines: readonly string[]): string;
}

const PLAIN: Markup = {
  block: (lines) => lines.join("\n"),
  code: (text) => text,
  prose: (lines) => lines.map((line) => line.trim()).join("\n"),
};

const MARKDOWN: Markup = {
  block(lines): string {
    const text = lines.join("\n");
    const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = "`".repeat(longest + 1);
    return `${fence}\n${text}\n${fence}`;
  },
  code: (text) => `\`${text}\``,
  // Comments are full of stars and underscores, which must not be read as Markdown.
  prose: (lines) =>
    lines.map((line) => line.trim().replace(/[\\`*_[\]<>#|~&]/g, "\\$&")).join("  \n"),
};

function spellValue(value: number): string {
  const bits = value >= 0 && value <= 0xff ? 8 : value >= -0x8000 && value <= 0xffff ? 16 : 32;
  const binary = (value >>> 0).toString(2).padStart(32, "0").slice(-bits);
  return `${hexValue(value)} = ${value} = %${binary}`;
}

function spellTime(time: Time | undefined): string {
  if (!time) return "not available";
  const { least, most, openEnded, extra } = time;
  if (openEnded) return `${least} or more`;
  if (most > least) return `${least} to ${most}`;
  return extra > 0 ? `${least} (${least - extra}+${extra})` : String(least);
}

/** In emulation mode the 6309 takes as long as the 6809, for all that the 6809 can do. */
function timeFacts(times: NonNullable<Code["times"]>): string[] {
  const [old, native, emulation] = [times[6809], times.native, times.emulation].map(spellTime);
  return [
    `Cycles on the 6809: ${old}`,
    `Cycles on the 6309, native mode: ${native}`,
    ...emulation === old ? [] : [`Cycles on the 6309, emulation mode: ${emulation}`],
  ];
}

function spellFlags(effects: FlagEffects): string {
  const parts = (["changed", "cleared", "set", "undefined"] as const)
    .filter((effect) => effects[effect] !== "")
    .map((effect) => `${[...effects[effect]].join(" ")} ${effect}`);
  return [...parts, ...effects.note ? [effects.note] : []].join("; ") || "none affected";
}

function codeFacts(as: Markup, code: Code, mode?: string, flags?: FlagEffects): string {
  const { size, length, times } = code;
  return [
    length > 0
      ? `Bytes: ${as.code(hexBytes(code))}`
      : `Reserves ${size} byte${size > 1 ? "s" : ""}`,
    mode && `Mode: ${mode}`,
    times && timeFacts(times),
    flags && `Flags: ${spellFlags(flags)}`,
  ].flatMap((fact) => fact ?? []).map((fact) => `- ${fact}`).join("\n");
}

function paragraphs(about: Description, as: Markup): (string | false | undefined)[] {
  switch (about.kind) {
    case "import":
      return [as.block([about.name]), "Imported: the linker gives its value."];
    case "symbol": {
      const { name, value, section, isPredefined, comment } = about;
      return [
        as.block([value === undefined ? name : `${name} = ${spellValue(value)}`]),
        section && `From the start of section ${as.code(section)}.`,
        value === undefined && "Its value is not known here.",
        isPredefined ? `Defined by the job, with ${as.code("-D")}.` : as.prose(comment),
      ];
    }
    case "macro": {
      const { name, comment, lines, code } = about;
      const shown = lines.slice(0, MOST_MACRO_LINES);
      const rest = lines.length - shown.length;
      return [
        `Macro ${as.code(name)}`,
        as.prose(comment),
        as.block(rest > 0 ? [...shown, `* and ${rest} more lines`] : shown),
        code && codeFacts(as, code),
      ];
    }
    case "struct": {
      const rows = about.fields.map(({ name, offset }) => `${`+${offset}`.padStart(6)}  ${name}`);
      const size = `sizeof{${about.name}} = ${spellValue(about.size)}`;
      return [as.block([size, ...rows]), as.prose(about.comment)];
    }
    case "directive":
      return [as.block([about.usage]), as.prose(about.about)];
    case "field":
      return [as.block([`${about.name} = ${spellValue(about.offset)}`]), as.prose(about.comment)];
    case "code":
      return [
        about.firstOf && `In the first ${about.firstOf}:`,
        codeFacts(as, about.code, about.mode, about.flags),
      ];
  }
}

export function hoverContent(about: Description, markdown: boolean): MarkupContent {
  const value = paragraphs(about, markdown ? MARKDOWN : PLAIN).filter(Boolean).join("\n\n");
  return { kind: markdown ? "markdown" : "plaintext", value };
}
