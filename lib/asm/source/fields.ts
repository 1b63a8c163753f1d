import { CARET, COLON, EQUALS, isDigit, isSpace, startsComment, TILDE } from "./characters.ts";

/** Where the parts of a line are. It depends on the text alone, so it can be kept and reused. */
export interface Fields {
  /** `undefined` if there is none. A lone colon gives an empty one, which is an error. */
  label: string | undefined;
  labelStart: number;
  /** In lower case, and empty if there is none. It may turn out to be the start of a comment. */
  mnemonic: string;
  mnemonicStart: number;
  operandStart: number;
}

function withoutFields(): Fields {
  return { label: undefined, labelStart: 0, mnemonic: "", mnemonicStart: 0, operandStart: 0 };
}

/** The fields of every line that is empty or all spaces, and so ends a local scope. */
export const BLANK: Readonly<Fields> = withoutFields();
/** The fields of every line that has a comment where a label would be. */
export const COMMENT: Readonly<Fields> = withoutFields();

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Where column one is: after a line number and one space, if the line has those. */
function afterLineNumber(text: string): number {
  let at = 0;
  while (at < text.length && isDigit(text.charCodeAt(at))) at++;
  return at === text.length ? at : at > 0 && isSpace(text.charCodeAt(at)) ? at + 1 : 0;
}

/** Most mnemonics are in lower case already, and looking costs far less than converting. */
function lowerCase(text: string, start: number, end: number): string {
  let at = start;
  while (at < end && text.charCodeAt(at) > CARET && text.charCodeAt(at) <= TILDE) at++;
  return at === end ? text.slice(start, end) : text.slice(start, end).toLowerCase();
}

/** Splits a line. `numbered` says whether it may start with a line number. */
export function scanFields(text: string, numbered: boolean): Readonly<Fields> {
  const length = text.length;
  const columnOne = numbered ? afterLineNumber(text) : 0;
  const start = skipSpaces(text, columnOne);
  if (start === length) return BLANK;
  const isRemark = startsComment(text.charCodeAt(start));
  if (isRemark && start === columnOne) return COMMENT;

  let at = start;
  let stop = 0;
  for (; at < length; at++) {
    stop = text.charCodeAt(at);
    if (stop === COLON || stop === EQUALS || isSpace(stop)) break;
  }
  let label: string | undefined;
  let mnemonicStart = start;
  if (start === columnOne || stop === COLON || stop === EQUALS) {
    if (isRemark) return COMMENT;
    label = text.slice(start, at);
    at = mnemonicStart = skipSpaces(text, stop === COLON ? at + 1 : at);
  }
  if (at === mnemonicStart && at < length && text.charCodeAt(at) === EQUALS) at++;
  else while (at < length && !isSpace(text.charCodeAt(at))) at++;
  return {
    label,
    labelStart: start,
    mnemonic: lowerCase(text, mnemonicStart, at),
    mnemonicStart,
    operandStart: skipSpaces(text, at),
  };
}
