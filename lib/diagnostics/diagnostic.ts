/** A stretch of one source line. */
export interface Span {
  /** The path of the file, as it was opened. */
  file: string;
  /** The line number, from 1. */
  line: number;
  /** Where the stretch starts in `text`, from 1, in UTF-16 code units. */
  column: number;
  /** Its length, in UTF-16 code units. */
  length: number;
  /** The whole line. In a macro, its arguments are filled in. */
  text: string;
}

/** A further fact about a diagnostic, such as the first definition or the enclosing macro call. */
export interface Note {
  /** The fact, in a few words. */
  message: string;
  /** The other place involved, if there is one. */
  span?: Span;
}

/** An edit that is certain to be what the help means. */
export interface Fix {
  /** The text to replace. */
  span: Span;
  /** What to put there. */
  replacement: string;
}

/** An error or a warning, as data. */
export interface Diagnostic {
  /** An error means that there is no output. */
  severity: "error" | "warning";
  /** A stable name for the kind of message, such as `undefined-symbol`. */
  code: string;
  /** One line, in LWTOOLS' words where it has the same message. */
  message: string;
  /** The place that LWTOOLS names: the file, or in an expansion the macro and its line. */
  origin?: { name: string; line: number };
  /** The text at fault. Command lines and object files have none. */
  span?: Span;
  /** Related facts, then the macro calls and includes that led here, innermost first. */
  notes: Note[];
  /** What to do about it. */
  help?: string;
  /** The help as an edit. */
  fix?: Fix;
}

/** An error that belongs to no source line. */
export function plainError(code: string, message: string, help?: string): Diagnostic {
  return { severity: "error", code, message, notes: [], ...(help === undefined ? {} : { help }) };
}

/** Whether any of the diagnostics is an error. */
export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}
