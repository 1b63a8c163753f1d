// A module for the LWOS kernel: a header, then calls, name, main code, fix-ups and init code.
import { ByteBuffer } from "../../files/byte_buffer.ts";
import { encodeUtf8, hex, toByteString } from "../../files/text.ts";
import { differs, type Warn } from "../model/lwtools.ts";
import { type Problems, RANGES } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import { NO_OUTPUT } from "../source/pragmas.ts";
import { offsetIn } from "../value/section.ts";
import type { Value } from "../value/value.ts";
import { gatherSections } from "./sections.ts";

const MAGIC = 0x8fcf;
const HEADER_SIZE = 11;

/** The section and offset that a value stands for, if it is as simple as that. */
function targetOf(value: Value): { section: string; offset: number } | undefined {
  if (typeof value === "number" || value.terms.length > 1) return undefined;
  const [{ atom, factor }] = value.terms;
  if (atom.kind !== "base" || factor !== 1) return undefined;
  return { section: atom.section.name, offset: value.constant };
}

export function writeLwmod(
  program: Program,
  problems: Problems,
  warn: Warn,
  outputName: string,
): Uint8Array {
  const sections = [...gatherSections(program, problems, warn)].reverse();
  const named = new Map(sections.map(([{ name }, contents]) => [name, contents]));
  const codeOf = (name: string): Uint8Array => named.get(name)?.code.view() ?? new Uint8Array();
  const name = (toByteString(codeOf("modname")).split("\0")[0] || encodeUtf8(outputName)) + "\0";
  if (name !== `${encodeUtf8(outputName)}\0`) {
    const site = program.statements.find((each) => each.section?.name === "modname")!;
    const theirs = `the name ${encodeUtf8(outputName)}`;
    warn("differs", site, differs(theirs, name.slice(0, -1), "it ignores the section modname"));
  }
  for (const { statement, size, value } of named.get("bss")?.fixups ?? []) {
    const section = size === 2 && targetOf(value)?.section;
    if (section === "bss") {
      warn("differs", statement, differs("a fix-up", "none", "bytes in bss are not in the file"));
    } else if (section !== "main") {
      warn("extension", statement, { suffix: "a value in bss that needs such a fix-up" });
    }
  }
  // Bytes in bss are not stored, so there is nothing there to fix up.
  const stored = sections.filter(([, { code }]) => code.length > 0);
  const bssUses = stored.flatMap(([section, { fixups }]) =>
    fixups.toReversed().filter(({ value }) => targetOf(value)?.section === "bss")
      .map(({ at }) => ({ section: section.name, offset: at }))
  );

  // The header counts the calls in words.
  const calls = codeOf("calls").subarray(0, codeOf("calls").length & ~1);
  const main = HEADER_SIZE + calls.length + name.length;
  const fixupList = main + codeOf("main").length;
  const init = fixupList + 2 * bssUses.length;
  const starts: Readonly<Record<string, number>> = { calls: HEADER_SIZE, main, init, bss: 0 };
  for (const [, { code, fixups }] of stored) {
    for (const { statement, at, size, value } of fixups.toReversed()) {
      const target = targetOf(value);
      if (size === 2 && (target?.section === "main" || target?.section === "bss")) {
        if (target.section === "bss" && statement.pragmas & NO_OUTPUT) continue;
        const address = starts[target.section] + target.offset;
        code.view().set([address >> 8, address], at);
        if (bssUses.length > 0) continue;
        const [theirs, ours] = [target.offset, address].map((each) => `$${hex(each & 0xffff, 4)}`);
        const help = "it fills in addresses only if one of them is in bss";
        warn("differs", statement, differs(theirs, ours, help));
      } else {
        const help = "lwmod can hold only a 16-bit address in main or bss, plus a constant";
        problems.report(RANGES, statement, "too-complex", { help });
      }
    }
  }

  for (const [section] of sections) {
    if (section.name === "modname") section.placedAt = main - name.length;
    else if (section.name !== "bss") section.placedAt = starts[section.name];
  }
  const entry = Number(offsetIn(undefined, program.evaluator.reduce(program.entry?.value ?? 0)));
  if (Number.isNaN(entry)) problems.report(RANGES, program.entry!.site, "entry-unresolved");

  const file = new ByteBuffer();
  for (
    const field of [
      MAGIC,
      init + codeOf("init").length,
      fixupList,
      named.get("bss")?.size ?? 0,
      entry,
    ]
  ) {
    file.word(field);
  }
  file.byte(calls.length >> 1);
  file.bytes(calls);
  file.text(name);
  file.bytes(codeOf("main"));
  for (const { section, offset } of bssUses) file.word(starts[section] + offset);
  file.bytes(codeOf("init"));
  return file.finish();
}
