import type { Layout } from "../../layout/layout.ts";
import { LineError } from "../../model/problems.ts";
import type { Struct } from "../../model/program.ts";
import type { Body } from "../../model/statement.ts";
import type { InputStack } from "../../read/input_stack.ts";
import { type Place, spanAt } from "../../source/frame.ts";
import { add, type Value } from "../../value/value.ts";
import type { Names } from "../names.ts";
import type { Structures } from "../structures.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Syntax {
  readonly input: Pick<InputStack, "countCharacters">;
  readonly layout: Pick<Layout, "here" | "address" | "startStruct" | "endStruct">;
  readonly names: Pick<Names, "defineMember" | "mention" | "labelAs" | "noteIgnoredPhase">;
  readonly structs: Structures;
}

/** Adds the line as a field of the structure that is being defined. */
export function addField(
  { line, structs }: Pick<Syntax, "line"> & { structs: Pick<Structures, "addField"> },
  size: number,
  struct?: Struct,
): void {
  // A branch point is no name, and is left to be defined as on any line.
  const name = line.label === "!" ? undefined : line.takeLabel();
  line.show("offset", structs.addField(name, size, { struct, place: line.site() }));
}

/** Defines `name.field` for every field at any depth, and `sizeof{name}` at each level. */
function defineMembers(
  context: Abilities,
  name: string,
  struct: Struct,
  base: Value,
  place: Place,
): void {
  const { names, input } = context;
  const levels = [{ name, struct, base, place, next: 0 }];
  for (let level; (level = levels.at(-1));) {
    const field = level.struct.fields[level.next++];
    if (!field) {
      names.defineMember(`sizeof{${level.name}}`, level.struct.size, level.place);
      levels.pop();
      continue;
    }
    const member = `${level.name}.${field.name}`;
    const address = add(level.base, field.offset);
    input.countCharacters(member.length);
    names.defineMember(member, address, field.place);
    if (!field.struct) continue;
    levels.push({ name: member, struct: field.struct, base: address, place: field.place, next: 0 });
  }
}

/** A line that has the name of a structure as its mnemonic. */
export function instantiate(context: Abilities, struct: Struct): Body | void {
  const { line, layout } = context;
  const { label } = line;
  context.names.mention("struct", struct.name, line.fields.mnemonicStart);
  if (label === undefined || label === "!") {
    throw new LineError("unnamed-instance", { ...line.mnemonicSpan, help: "give it a label" });
  }
  ignoreOperand(context);
  if (context.structs.open) return addField(context, struct.size, struct);
  context.names.noteIgnoredPhase("it puts the fields where the line loads, even after PHASE");
  defineMembers(context, label, struct, layout.here, line.site());
  return {
    kind: "block",
    count: struct.size,
    unit: 1,
    fill: undefined,
    negative: "negative-reservation",
    isInstance: true,
  };
}

export const STRUCT_DIRECTIVES: readonly Directive<Abilities>[] = [
  {
    names: "struct",
    run(context): void {
      const { line, structs } = context;
      const name = line.takeLabel();
      if (name === undefined || name === "!") {
        throw new LineError("unnamed-struct", line.mnemonicSpan);
      }
      // Even if it is refused, its fields are not to be taken for labels, and give more errors.
      structs.begin(name, line.site());
      const earlier = structs.find(name);
      if (earlier) {
        const notes = [{ message: "first defined", span: spanAt(earlier.place) }];
        throw new LineError("duplicate-struct", { ...line.labelSpan, notes });
      }
      ignoreOperand(context);
      line.show(undefined, 0);
      context.layout.startStruct();
    },
  },
  {
    names: "endstruct ends",
    inStruct: true,
    run(context): void {
      const { structs, line } = context;
      const struct = structs.open;
      ignoreOperand(context);
      if (!struct) {
        // LWTOOLS then has no address for the next line.
        if (line.frame.caller || line.index + 1 < line.frame.lines.length) {
          context.warn("extension", { ...line.mnemonicSpan, suffix: "ENDSTRUCT without STRUCT" });
        }
        const help = "to end a section, write ENDSECTION";
        return context.report("stray-endstruct", { ...line.mnemonicSpan, help });
      }
      if (structs.dropRefused()) return;
      structs.end();
      context.layout.endStruct();
      if (line.label === undefined || line.label === "!") line.show("offset", struct.size);
      else line.show("address", context.layout.address);
      context.names.labelAs(context.layout.here);
      defineMembers(context, struct.name, struct, 0, struct.place);
    },
  },
];
