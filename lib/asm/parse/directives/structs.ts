import type { Context } from "../context.ts";
import { add, type Value } from "../../value/value.ts";
import { LineError } from "../../model/problems.ts";
import type { Struct } from "../../model/program.ts";
import { type Place, spanAt } from "../../source/frame.ts";
import type { Body } from "../../model/statement.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

/** Adds the line as a field of the structure that is being defined. */
export function addField(context: Context, owner: Struct, size: number, struct?: Struct): void {
  const { line } = context;
  const offset = owner.size;
  line.show("offset", offset);
  owner.fields.push({
    name: line.takeLabel() ?? `____${offset}`,
    offset,
    struct,
    place: line.site(),
  });
  owner.size = offset + size | 0;
}

/** Defines `name.field` for every field at any depth, and `sizeof{name}` at each level. */
function defineMembers(
  context: Context,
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

/** Ends the open structure if it is a second one of its name, which has had its error. */
export function abandonRefused(context: Context): boolean {
  if (!context.program.structs.has(context.struct!.name)) return false;
  context.struct = undefined;
  return true;
}

/** A line that has the name of a structure as its mnemonic. */
export function instantiate(context: Context, struct: Struct): Body | void {
  const { line, layout } = context;
  const { label } = line;
  context.names.mention("struct", struct.name, line.fields.mnemonicStart);
  if (label === undefined || label === "!") {
    throw new LineError("unnamed-instance", { ...line.mnemonicSpan, help: "give it a label" });
  }
  ignoreOperand(context);
  if (context.struct) return addField(context, context.struct, struct.size, struct);
  defineMembers(context, label, struct, layout.here, line.site());
  return {
    kind: "block",
    count: struct.size,
    unit: 1,
    fill: undefined,
    negative: "negative-reservation",
  };
}

export const STRUCT_DIRECTIVES: readonly Directive[] = [
  {
    names: "struct",
    run(context): void {
      const { line, program: { structs } } = context;
      const name = line.takeLabel();
      if (name === undefined || name === "!") {
        throw new LineError("unnamed-struct", line.mnemonicSpan);
      }
      // Even if it is refused, its fields are not to be taken for labels, and give more errors.
      context.struct = { name, place: line.site(), size: 0, fields: [] };
      const earlier = structs.get(name);
      if (earlier) {
        const notes = [{ message: "first defined", span: spanAt(earlier.place) }];
        throw new LineError("duplicate-struct", { ...line.labelSpan, notes });
      }
      ignoreOperand(context);
      line.show(undefined, 0);
    },
  },
  {
    names: "endstruct ends",
    inStruct: true,
    run(context): void {
      const { struct, line } = context;
      ignoreOperand(context);
      if (!struct) {
        const help = "to end a section, write ENDSECTION";
        return context.report("stray-endstruct", { ...line.mnemonicSpan, help });
      }
      if (abandonRefused(context)) return;
      context.struct = undefined;
      // It can be used only from here on, so that no structure contains itself.
      context.program.structs.set(struct.name, struct);
      line.show("offset", struct.size);
      defineMembers(context, struct.name, struct, 0, struct.place);
    },
  },
];
