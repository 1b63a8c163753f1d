import { decodeUtf8 } from "../../files/text.ts";
import { LARGEST_OUTPUT } from "../limits.ts";
import { dollarHex, linkWarning, type Messages } from "../messages.ts";
import { readAssertion } from "./assertion.ts";
import { Mistake, type ScriptLine } from "./line.ts";
import type { Script, SectionRule, SymbolPattern } from "./model.ts";
import { misreading, readHex, readHexList } from "./numbers.ts";

/** Reads the rest of its line into the script. May throw a `Mistake`. */
type Directive = (line: ScriptLine, script: Script, messages: Messages) => void;

/** The number in the rest of the line. */
function number(line: ScriptLine, messages: Messages): number {
  const text = decodeUtf8(line.rest().text);
  const { value, length } = readHex(text);
  if (length > 0) return value;
  const problem = `'${text}' is read as 0; write plain hex, such as C000`;
  messages.add(linkWarning("script-text", `${line.place}: ${problem}`));
  return 0;
}

/** The rule for `NAME`, `NAME,bss` or `NAME,!bss`, or `undefined` for any other flag. */
export function ruleFor(selector: string): SectionRule | undefined {
  const [, name, flag] = /^([^,]*)(,!?bss)?$/.exec(selector) ?? [];
  return name === undefined ? undefined : { name, bss: flag ? flag === ",bss" : undefined };
}

const section: Directive = (line, script, messages) => {
  const selector = line.word();
  const rule = ruleFor(selector.text);
  if (!rule) {
    const comma = selector.text.indexOf(",");
    const flag = { text: selector.text.slice(comma), at: selector.at + comma };
    throw new Mistake(flag, `Unknown section flag '${flag.text.slice(1)}'`, "write ,bss or ,!bss");
  }
  // LWTOOLS needs no space after the keyword.
  const keyword = line.take(/load|high/y);
  if (keyword) {
    const address = number(line, messages);
    if (address >= 0) rule.origin = { address, downwards: keyword.text === "high" };
    const doubt = address > 0 && misreading(decodeUtf8(line.rest().text));
    if (doubt) messages.warn("misread-number", `${line.place}: ${doubt}`);
  } else if (line.at < line.end) {
    const word = line.word();
    const help = "write section NAME load 2000";
    throw new Mistake(word, `Expected load or high, not '${word.text}'`, help);
  } else if (line.commentAt < line.text.length) {
    messages.extension(line.place, "a comment after a section's name");
  }
  script.rules.push(rule);
};

const sectopt: Directive = (line, script, messages) => {
  const name = line.word().text;
  const option = line.word();
  if (option.text !== "padafter") {
    const message = option.text
      ? `Unknown section option '${option.text}'`
      : "Missing section option";
    throw new Mistake(option, message, "write sectopt NAME padafter 00,00");
  }
  if (script.padding.has(name)) {
    const subject = `${line.place}, a second padafter`;
    messages.differs(subject, "pads with freed memory", "with this line's bytes");
  }
  script.padding.set(name, readHexList(line.rest().text));
};

/** Text, with any of C's forms of `%s` among it. A `%` at the very end counts for nothing. */
const PATTERN = /^((?:[^%]|%%)*)(?:%(-?)(\d{0,2})(?:\.(\d*))?s((?:[^%]|%%)*))?%?$/s;

function readPattern(line: ScriptLine, messages: Messages): SymbolPattern | undefined {
  const pattern = line.rest();
  const [whole, before, leftAligned, width, precision, after] = PATTERN.exec(pattern.text) ?? [];
  if (whole === undefined) {
    const help = "it may hold one %s, and %% for a % sign";
    // LWTOOLS crashes on these, unless the memory that it strays into happens to suit.
    if (/%[sn]/.test(pattern.text.replaceAll("%%", "").replace("%s", ""))) {
      throw new Mistake(pattern, "Bad symbol pattern", help);
    }
    messages.warn("meaningless", `${line.place}: the pattern defines no symbols; ${help}`);
    return undefined;
  }
  const literal = (text: string): string => text.replaceAll("%%", "%");
  if (after === undefined) return () => literal(before);
  return (name) => {
    const cut = precision === undefined ? name : name.slice(0, Number(precision));
    return literal(before) + cut[leftAligned ? "padEnd" : "padStart"](+width) + literal(after);
  };
}

const define: Directive = (line, script, messages) => {
  const setting = line.word().text;
  if (setting !== "basesympat" && setting !== "lensympat") {
    const problem = `'${decodeUtf8(setting)}' is ignored; define takes basesympat or lensympat`;
    return messages.warn("meaningless", `${line.place}: ${problem}`);
  }
  script[setting === "basesympat" ? "basePattern" : "lengthPattern"] = readPattern(line, messages);
  if (line.end < line.text.length) {
    const tail = decodeUtf8(line.text.slice(line.end));
    messages.differs(line.place, `ends each symbol's name with '${tail}'`, "does not");
  }
};

const entry: Directive = (line, script, messages) => {
  const word = line.rest();
  const { value, length } = readHex(word.text);
  script.entry = length === word.text.length ? value : word.text;
  script.entryText = word.text;
  if (script.entry === word.text) {
    script.mentions.push({ name: word.text, span: line.spanOf(word) });
  }
  if (Math.max(line.end, line.at) < line.text.length) {
    messages.extension(line.place, "a space or a comment after the entry");
  }
};

/** A size, unless it is beyond `most`. LWTOOLS uses none of these, so none is an error. */
function size(line: ScriptLine, most: number, messages: Messages): number | undefined {
  const value = number(line, messages);
  if (value >= 0 && value <= most) return value;
  const problem = `the size is not 0 to ${dollarHex(most)}, and is ignored; sizes are in hex`;
  messages.warn("meaningless", `${line.place}: ${problem}`);
}

const pad: Directive = (line, script, messages) => {
  script.fileSize = size(line, LARGEST_OUTPUT, messages);
};

const stacksize: Directive = (line, script, messages) => {
  script.stackSize = size(line, 0xffff, messages);
};

const assert: Directive = (line, script, messages) => {
  const assertion = readAssertion(line);
  script.assertions.push(assertion);
  for (const step of assertion.steps) if (step.kind === "external") script.mentions.push(step);
  messages.extension(line.place, "assert");
};

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries({ section, sectopt, define, entry, pad, stacksize, assert }),
);
