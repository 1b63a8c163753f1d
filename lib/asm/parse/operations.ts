import { type Extension, type Instruction, INSTRUCTIONS } from "../../cpu/instructions.ts";
import {
  COMPAT_6800,
  CONVENIENCE_6309,
  CONVENIENCE_6809,
  CPU_6809,
  EMULATOR_EXTENSIONS,
  type Pragmas,
} from "../source/pragmas.ts";
import type { Context } from "./context.ts";
import { ADDRESS_DIRECTIVES } from "./directives/addresses.ts";
import { ASSERTION_DIRECTIVES } from "./directives/assertions.ts";
import { CONDITION_DIRECTIVES } from "./directives/conditions.ts";
import { CONTROL_DIRECTIVES } from "./directives/control.ts";
import { DATA_DIRECTIVES } from "./directives/data.ts";
import type { Directive } from "./directives/directive.ts";
import { INCLUDE_DIRECTIVES } from "./directives/includes.ts";
import { MACRO_DIRECTIVES } from "./directives/macros.ts";
import { OS9_DIRECTIVES } from "./directives/os9.ts";
import { PRAGMA_DIRECTIVES } from "./directives/pragmas.ts";
import { REPEAT_DIRECTIVES } from "./directives/repeats.ts";
import { SECTION_DIRECTIVES } from "./directives/sections.ts";
import { SPACE_DIRECTIVES } from "./directives/space.ts";
import { STRING_DIRECTIVES } from "./directives/strings.ts";
import { STRUCT_DIRECTIVES } from "./directives/structs.ts";

/** One meaning of a mnemonic: an instruction or a directive. */
export interface Operation {
  instruction: Instruction | undefined;
  directive: Directive<Context> | undefined;
  /** It exists when the pragmas, cut down to `mask`, equal `wanted`. */
  mask: Pragmas;
  wanted: Pragmas;
  /** Another meaning, for other pragmas. */
  alternative: Operation | undefined;
}

const EXTENSION_PRAGMAS: Readonly<Record<Extension, number>> = {
  "6800compat": COMPAT_6800,
  "6809conv": CONVENIENCE_6809,
  "6309conv": CONVENIENCE_6309,
  emuext: EMULATOR_EXTENSIONS,
};

const DIRECTIVES: readonly Directive<Context>[] = [
  ...ADDRESS_DIRECTIVES,
  ...ASSERTION_DIRECTIVES,
  ...CONDITION_DIRECTIVES,
  ...CONTROL_DIRECTIVES,
  ...DATA_DIRECTIVES,
  ...INCLUDE_DIRECTIVES,
  ...MACRO_DIRECTIVES,
  ...OS9_DIRECTIVES,
  ...PRAGMA_DIRECTIVES,
  ...REPEAT_DIRECTIVES,
  ...SECTION_DIRECTIVES,
  ...SPACE_DIRECTIVES,
  ...STRING_DIRECTIVES,
  ...STRUCT_DIRECTIVES,
];

function buildTable(): Map<string, Operation> {
  const table = new Map<string, Operation>();
  for (const instruction of INSTRUCTIONS) {
    const { mnemonic, cpu, extension } = instruction;
    const pragma = extension ? EXTENSION_PRAGMAS[extension] : 0;
    table.set(mnemonic, {
      instruction,
      directive: undefined,
      mask: pragma | (cpu ? CPU_6809 : 0),
      wanted: pragma | (cpu === "6809" ? CPU_6809 : 0),
      alternative: table.get(mnemonic),
    });
  }
  for (const directive of DIRECTIVES) {
    const mask = directive.pragma ?? 0;
    for (const name of directive.names.split(" ")) {
      table.set(name, {
        instruction: undefined,
        directive,
        mask,
        wanted: mask | 0,
        alternative: undefined,
      });
    }
  }
  return table;
}

/** Every mnemonic, in lower case, whatever the pragmas. */
export const OPERATIONS: ReadonlyMap<string, Operation> = buildTable();

/** What a mnemonic in lower case means under these pragmas, if anything. */
export function findOperation(mnemonic: string, pragmas: Pragmas): Operation | undefined {
  let operation = OPERATIONS.get(mnemonic);
  while (operation !== undefined && (pragmas & operation.mask) !== operation.wanted) {
    operation = operation.alternative;
  }
  return operation;
}
