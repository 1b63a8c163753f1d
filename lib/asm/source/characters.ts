export const TAB = 9;
export const SPACE = 32;
export const BANG = 33;
export const DOUBLE_QUOTE = 34;
export const HASH = 35;
export const DOLLAR = 36;
export const PERCENT = 37;
export const AMPERSAND = 38;
export const QUOTE = 39;
export const OPEN_PAREN = 40;
export const CLOSE_PAREN = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const SEMICOLON = 59;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;
export const AT = 64;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const CARET = 94;
export const UNDERSCORE = 95;
export const BAR = 124;
export const TILDE = 126;

/** What a cursor sees past the end of its line. */
export const END = 0;

export function isSpace(code: number): boolean {
  return code === SPACE || (code >= TAB && code <= 13);
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

export function isLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}

export function startsComment(code: number): boolean {
  return code === STAR || code === SEMICOLON || code === HASH;
}

/** Bits of `NAME_TRAITS`. A name's traits are those of all its characters together. */
export const IN_NAME = 1;
export const MAKES_LOCAL = 2;
export const HAS_DOLLAR = 4;
/** Braces can be referred to, as in `sizeof{point}`, but no label has them. */
export const NOT_IN_LABEL = 8;
export const BEYOND_ASCII = 16;

/** The traits of each byte, or 0 if it is no part of a symbol's name in an expression. */
export const NAME_TRAITS: Readonly<Uint8Array> = Uint8Array.from({ length: 256 }, (_, code) => {
  if (isLetter(code) || isDigit(code) || code === UNDERSCORE || code === DOT) return IN_NAME;
  if (code === AT || code === QUESTION) return IN_NAME | MAKES_LOCAL;
  if (code === DOLLAR) return IN_NAME | HAS_DOLLAR;
  return code === 123 || code === 125 ? IN_NAME | NOT_IN_LABEL : 0;
});

/** The traits of a whole name. Bytes above ASCII may be in a label, though not in a reference. */
export function traitsOf(name: string): number {
  let traits = 0;
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i);
    traits |= code > 127 ? BEYOND_ASCII : NAME_TRAITS[code] || NOT_IN_LABEL;
  }
  return traits;
}

/** In lower case, but only the ASCII letters: other bytes may be in any code page. */
export function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
