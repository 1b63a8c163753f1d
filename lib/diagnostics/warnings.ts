/** Checks for what LWTOOLS accepts in silence. */
export type WarningName =
  | "truncated"
  | "operand-space"
  | "overlap"
  | "address-overflow"
  | "raw-layout"
  | "duplicate-export"
  | "direct-page"
  | "unclosed"
  | "precedence"
  | "star-prefix"
  | "column-one"
  | "inserted-rts"
  | "differs"
  | "extension"
  | "meaningless"
  | "second-statement"
  | "ignored-operand"
  | "unopened"
  | "line-number"
  | "foreign-syntax"
  | "pc-offset"
  | "register-size"
  | "early-end"
  | "define-value"
  | "dropped-section"
  | "missing-entry"
  | "bss-data"
  | "unused-base"
  | "misread-number"
  | "command-line";

/** Stands for several warnings: those for what is almost surely wrong, or every one. */
export type WarningGroup = "likely" | "all";

/** Every named warning, in the order of the manual, with the smallest group that has it. */
const GROUPS: Readonly<Record<WarningName, WarningGroup>> = {
  "truncated": "all",
  "operand-space": "likely",
  "overlap": "likely",
  "address-overflow": "all",
  "raw-layout": "all",
  "duplicate-export": "likely",
  "direct-page": "all",
  "unclosed": "likely",
  "precedence": "all",
  "star-prefix": "likely",
  "column-one": "likely",
  "inserted-rts": "likely",
  "differs": "likely",
  "extension": "all",
  "meaningless": "likely",
  "second-statement": "likely",
  "ignored-operand": "likely",
  "unopened": "likely",
  "line-number": "likely",
  "foreign-syntax": "likely",
  "pc-offset": "likely",
  "register-size": "likely",
  "early-end": "likely",
  "define-value": "likely",
  "dropped-section": "likely",
  "missing-entry": "likely",
  "bss-data": "likely",
  "unused-base": "likely",
  "misread-number": "likely",
  "command-line": "likely",
};

export const WARNING_NAMES = Object.keys(GROUPS) as readonly WarningName[];
export const WARNING_GROUPS: readonly WarningGroup[] = ["likely", "all"];

/** The warnings that a name or a group stands for; none if it is neither. */
export function warningsNamed(name: string): WarningName[] {
  if (isNamedWarning(name)) return [name as WarningName];
  if (name !== "likely" && name !== "all") return [];
  return WARNING_NAMES.filter((each) => name === "all" || GROUPS[each] === name);
}

/** The warnings that an options object asks for. */
export function enabledWarnings(
  choice: WarningGroup | readonly (WarningName | WarningGroup)[] = [],
): ReadonlySet<WarningName> {
  return new Set([choice].flat().flatMap(warningsNamed));
}

/** Whether a diagnostic's code is that of a named warning, as against one that LWTOOLS has too. */
export function isNamedWarning(code: string): boolean {
  return Object.hasOwn(GROUPS, code);
}
