// Which words can be labels, and which of those are local.
import {
  AT,
  DOLLAR,
  HAS_DOLLAR,
  isDigit,
  MAKES_LOCAL,
  NOT_IN_LABEL,
  QUESTION,
  traitsOf,
} from "./characters.ts";
import { DOLLAR_NOT_LOCAL, type Pragmas } from "./pragmas.ts";

export const LABEL_RULE =
  "a word in column one is a label: letters, digits and _ . $ @ ?, not starting with a digit";

/** A numeric label. With more digits or a leading zero, `1010b` or `01b` would be no number. */
export const NUMERIC_LABEL = /^(0|[1-9]\d{0,2})$/;
/** The nearest numeric label back or forward. */
export const NUMERIC_REFERENCE = /^(0|[1-9]\d{0,2})([bf])$/i;

export function isLocal(traits: number, pragmas: Pragmas): boolean {
  return (traits & MAKES_LOCAL) !== 0 ||
    (traits & HAS_DOLLAR) !== 0 && !(pragmas & DOLLAR_NOT_LOCAL);
}

/** Whether a label may have this name. It must not be possible to read it as a number. */
export function isValidLabel(name: string, traits: number): boolean {
  if (name === "" || traits & NOT_IN_LABEL) return false;
  const first = name.charCodeAt(0);
  if (isDigit(first)) return (traits & (HAS_DOLLAR | MAKES_LOCAL)) !== 0;
  if (first === DOLLAR || first === AT) return !isDigit(name.charCodeAt(1));
  return first !== QUESTION;
}

/** Whether a symbol can be defined from outside the source, where there is no local scope. */
export function isPredefinable(name: string): boolean {
  const traits = traitsOf(name);
  return isValidLabel(name, traits) && !(traits & MAKES_LOCAL);
}
