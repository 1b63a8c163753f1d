// Sources of regular expressions for the text of operands, by which advice judges what is not parsed.

/** Nobody types a longer line, and patterns could take long over it. */
export const LONGEST_LINE = 500;

export const NAME = String.raw`[A-Za-z_.@][\w.$@?]*`;
export const NUMBER = String.raw`\$[\da-fA-F]+|0[xX][\da-fA-F]+|[%&@]?\d[\da-fA-F]*[hHoOqQ]?`;
export const TERM = String.raw`[(~^-]*(?:${NUMBER}|${NAME}|'.'?|\*)\)*`;
export const REGISTER = "(?:[abdefwxyus]|cc|dp|pcr?)";
/** What follows an operand that has no comment, or one that is clearly apart from it. */
export const CLEAR_END = String.raw`(?=\s*$|\s*;|\s\s|\t)`;

const compiled = new Map<string, RegExp>();

/** A pattern that ignores letter case. It is compiled at its first use, and so not at start-up. */
export function pattern(source: string, flags = ""): RegExp {
  let known = compiled.get(source);
  if (!known) compiled.set(source, known = new RegExp(source, `i${flags}`));
  return known;
}

export function isRegister(word: string): boolean {
  return pattern(`^${REGISTER}$`).test(word);
}

/** The names in the text of an expression. */
export function namesIn(text: string): string[] {
  const tokens = text.match(pattern(String.raw`'.'?|"..|(?:\$|@?\d)\w*|${NAME}`, "g")) ?? [];
  return tokens.filter((token) => !/^(['"$]|@?\d)/.test(token));
}

/** Text in lower case, or in upper case if the writer's own word is. */
export function inCaseOf(written: string, text: string): string {
  return /[a-z]/.test(written) || !/[A-Z]/.test(written) ? text : text.toUpperCase();
}
