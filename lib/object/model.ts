/**
 * The contents of an LWOBJ16 object file. Arrays are in the file's order. Names are byte strings:
 * one character, 1 to 255, for each byte.
 */
export interface ObjectFile {
  /** The sections. */
  sections: ObjectSection[];
}

/** A run of code or variables that the linker places as a whole. */
export interface ObjectSection {
  /** The name by which a link script places it. */
  name: string;
  /** Whether it only reserves memory, and has no code. */
  bss: boolean;
  /** Whether its symbols are plain numbers, and not addresses. */
  constant: boolean;
  /** The symbols that relocations in the same object can use. */
  locals: ObjectSymbol[];
  /** The symbols that every object can use. */
  exports: ObjectSymbol[];
  /** The values that the linker has to fill in. */
  relocations: Relocation[];
  /** The length in memory, up to 65,535. Except in a bss section, it is that of `code`. */
  size: number;
  /** The bytes, with zeros where relocations go. Empty in a bss section. */
  code: Uint8Array;
}

/** A name for a place in a section. */
export interface ObjectSymbol {
  /** The name. */
  name: string;
  /** The offset from the start of the section, in 16 bits. */
  value: number;
}

/** A value that is known only when the program is linked. */
export interface Relocation {
  /** Where the value goes, from the start of the section. */
  offset: number;
  /** How many bytes it takes. With 0, it only makes the linker bring in its symbols. */
  size: 0 | 1 | 2;
  /** The value, as an expression in postfix order. */
  terms: RelocationTerm[];
}

/** One step of a postfix expression. */
export type RelocationTerm =
  | {
    /** A constant. */
    kind: "integer";
    /** Stored in 16 bits, and read back as -32,768 to 32,767. */
    value: number;
  }
  | {
    /** The address of a symbol that any object exports, or that is local to this one. */
    kind: "external" | "local";
    /** The symbol. */
    name: string;
  }
  | {
    /** An operation on the one or two values before it. */
    kind: "operator";
    /** The operation. */
    operator: RelocationOperator;
  }
  | {
    /** The address of the section that holds the relocation. */
    kind: "base";
  };

/** The operators of a relocation. `neg`, `com` and `com8` take one operand, the others two. */
export type RelocationOperator =
  | "+"
  | "-"
  | "*"
  | "/"
  | "%"
  | "\\"
  | "&"
  | "|"
  | "^"
  | "&&"
  | "||"
  | "neg"
  | "com"
  | "com8"
  | "=="
  | "!="
  | "<"
  | "<="
  | ">"
  | ">=";
