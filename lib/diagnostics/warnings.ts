/** Checks for what LWTOOLS accepts in silence. All are off unless they are asked for. */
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
  | "inserted-rts";

/** Every named warning, in the order of the manual. */
export const WARNING_NAMES: readonly WarningName[] = [
  "truncated",
  "operand-space",
  "overlap",
  "address-overflow",
  "raw-layout",
  "duplicate-export",
  "direct-page",
  "unclosed",
  "precedence",
  "star-prefix",
  "column-one",
  "inserted-rts",
];

/** The warnings that an options object asks for. */
export function enabledWarnings(
  choice: "all" | readonly WarningName[] | undefined,
): ReadonlySet<WarningName> {
  return new Set(choice === "all" ? WARNING_NAMES : choice);
}

/** Whether a diagnostic's code is that of a named warning, as against one that LWTOOLS has too. */
export function isNamedWarning(code: string): boolean {
  return WARNING_NAMES.includes(code as WarningName);
}
