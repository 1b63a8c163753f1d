// Advice judges text that was not parsed, by these sources of regular expressions.
import type { Hindsight } from "../../model/problems.ts";

/** Nobody types a longer line, and patterns could take long over it. */
export const LONGEST_LINE = 500;

export const NAME = "[a-z_.@][\\w.$@?]*";
export const NUMBER = "\\$[\\da-f]+|0x[\\da-f]+|[%&@]?\\d[\\da-f]*[hoq]?";
/** A repetition of terms must not find two ways to read one, or a mismatch would take for ever. */
export const TERM = `[(~^-]*(?:(?:${NUMBER})(?![\\w.$@?])|(?!@\\d)${NAME}|'.'?|\\*)\\)*`;
export const REGISTER = "(?:[abdefwxyus]|cc|dp|pcr?)";

let compiled: Map<string, RegExp> | undefined;

/** A pattern that ignores letter case. It is compiled at its first use, and so not at start-up. */
export function pattern(source: string, flags = ""): RegExp {
  let known = (compiled ??= new Map()).get(source);
  if (!known) compiled.set(source, known = new RegExp(source, `i${flags}`));
  return known;
}

export function isRegister(word: string): boolean {
  return pattern(`^${REGISTER}$`).test(word);
}

/** The names in the text of an expression. */
export function namesIn(text: string): string[] {
  const tokens = text.match(pattern(`'.'?|"..|(?:\\$|@?\\d)\\w*|${NAME}`, "g")) ?? [];
  return tokens.filter((token) => !/^(['"$]|@?\d)/.test(token));
}

/** A test of whether text is code and not prose: all of its words are registers or symbols. */
export function areSymbols(text: string): (hindsight: Hindsight) => boolean {
  return ({ isSymbol }) => namesIn(text).every((name) => isRegister(name) || isSymbol(name));
}

export function withoutSpaces(text: string): string {
  return text.replace(/('.)|\s+/g, "$1");
}

/** Text in lower case, or in upper case if the writer's own word is. */
export function inCaseOf(written: string, text: string): string {
  return /[a-z]/.test(written) || !/[A-Z]/.test(written) ? text : text.toUpperCase();
}
