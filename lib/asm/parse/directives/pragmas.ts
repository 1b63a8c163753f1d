import { nearestName } from "../../../diagnostics/nearest.ts";
import type { Line } from "../../model/line.ts";
import { LineError } from "../../model/problems.ts";
import { COMMA } from "../../source/characters.ts";
import {
  applyPragma,
  CYCLES_CLEAR,
  findPragma,
  isExtension,
  NO_LIST,
  NO_LIST_CODE,
  type Pragma,
  pragmaName,
  pragmaNames,
} from "../../source/pragmas.ts";
import type { Syntax } from "../syntax.ts";
import type { Directive } from "./directive.ts";

interface Abilities extends Syntax {
  readonly line: Line;
}

export function unknownPragma(name: string, start: number): LineError {
  const meant = nearestName(name, pragmaNames());
  const span = { start, end: start + name.length };
  const hint = meant && { help: `did you mean ${meant}?`, fix: { ...span, replacement: meant } };
  return new LineError("unknown-pragma", { ...span, ...hint });
}

/** A line that stops the listing, or saves or restores that state, is itself left out. */
function hideLine({ line: { record } }: Abilities, bit: number): void {
  if (record && bit & (NO_LIST | NO_LIST_CODE)) {
    record.pragmas = applyPragma(record.pragmas, { bit, on: true });
  }
}

function set(context: Abilities, pragma: Pragma): void {
  const { line } = context;
  if (pragma.on) hideLine(context, pragma.bit);
  // In the source, cc acts on its own line alone. From the command line, it lasts until here.
  line.pragmas = applyPragma(line.pragmas, { bit: CYCLES_CLEAR, on: false });
  if (pragma.bit !== CYCLES_CLEAR || !pragma.on) line.pragmas = applyPragma(line.pragmas, pragma);
  else if (line.record) line.record.pragmas = applyPragma(line.record.pragmas, pragma);
}

function setStrictly(context: Abilities, pragma: Pragma): void {
  if (isExtension(pragma)) {
    context.warn("extension", { suffix: `pragma ${pragmaName(pragma.bit)}` });
  }
  set(context, pragma);
}

/** 4.25 builds on past a name that it does not know here, so ours must not change the program. */
function setIfKnown(context: Abilities, pragma: Pragma): void {
  if (!isExtension(pragma) || !pragma.on) set(context, pragma);
}

function push(context: Abilities, { bit }: Pragma): void {
  const stacks = context.line.frame.pragmaStacks ??= new Map();
  const stack = stacks.get(bit) ?? [];
  stacks.set(bit, stack);
  stack.push(context.has(bit));
  hideLine(context, bit);
}

function pop(context: Abilities, { bit }: Pragma): void {
  const { line } = context;
  const on = line.frame.pragmaStacks?.get(bit)?.pop();
  if (on !== undefined) line.pragmas = applyPragma(line.pragmas, { bit, on });
  hideLine(context, bit);
}

function forEachPragma(
  names: string,
  act: (context: Abilities, pragma: Pragma) => void,
  strict = false,
): Directive<Abilities> {
  return {
    names,
    run(context): void {
      const { cursor } = context;
      do {
        const start = cursor.at;
        const name = cursor.word(COMMA);
        const pragma = findPragma(name);
        if (pragma) act(context, pragma);
        else if (strict) throw unknownPragma(name, start);
      } while (cursor.take(COMMA));
    },
  };
}

const LAX = forEachPragma("*pragma opt", setIfKnown);

export const PRAGMA_DIRECTIVES: readonly Directive<Abilities>[] = [
  forEachPragma("pragma", setStrictly, true),
  LAX,
  {
    names: "**pragma",
    run(context): void {
      LAX.run(context);
      hideLine(context, NO_LIST);
    },
  },
  forEachPragma("*pragmapush", push),
  forEachPragma("*pragmapop", pop),
];
