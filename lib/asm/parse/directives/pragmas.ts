import { nearestName } from "../../../diagnostics/nearest.ts";
import type { Layout } from "../../layout/layout.ts";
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
import type { Names } from "../names.ts";
import type { Syntax } from "../syntax.ts";
import type { Directive } from "./directive.ts";

interface Abilities extends Syntax {
  readonly line: Line;
  readonly layout: Pick<Layout, "here">;
  readonly names: Pick<Names, "labelAs">;
}

/** Acts on one name. Returns whether the line is to have that pragma on, whatever it had. */
type Act = (context: Abilities, pragma: Pragma) => boolean;

const HIDING = NO_LIST | NO_LIST_CODE;

export function unknownPragma(name: string, start: number): LineError {
  const meant = nearestName(name, pragmaNames());
  const span = { start, end: start + name.length };
  const hint = meant && { help: `did you mean ${meant}?`, fix: { ...span, replacement: meant } };
  return new LineError("unknown-pragma", { ...span, ...hint });
}

/** In the source, cc acts on its own line alone. From the command line, it lasts until here. */
function endClearing(line: Line): void {
  line.pragmas = applyPragma(line.pragmas, { bit: CYCLES_CLEAR, on: false });
}

function set({ line }: Abilities, pragma: Pragma): boolean {
  endClearing(line);
  if (pragma.bit !== CYCLES_CLEAR) line.pragmas = applyPragma(line.pragmas, pragma);
  return pragma.on && (pragma.bit & (HIDING | CYCLES_CLEAR)) !== 0;
}

function setStrictly(context: Abilities, pragma: Pragma): boolean {
  if (isExtension(pragma)) {
    context.warn("extension", { suffix: `pragma ${pragmaName(pragma.bit)}` });
  }
  return set(context, pragma);
}

/** 4.25 builds on past a name that it does not know here, so ours must not change the program. */
function setIfKnown(context: Abilities, pragma: Pragma): boolean {
  return (!isExtension(pragma) || !pragma.on) && set(context, pragma);
}

function push(context: Abilities, { bit }: Pragma): boolean {
  const stacks = context.line.frame.pragmaStacks ??= new Map();
  const stack = stacks.get(bit) ?? [];
  stacks.set(bit, stack);
  stack.push(context.has(bit));
  return (bit & HIDING) !== 0;
}

function pop({ line }: Abilities, { bit }: Pragma): boolean {
  const on = line.frame.pragmaStacks?.get(bit)?.pop();
  if (on !== undefined) line.pragmas = applyPragma(line.pragmas, { bit, on });
  return (bit & HIDING) !== 0;
}

/** The line itself, and so its label, keeps the pragmas from above it, but for those it claims. */
function forEachPragma(names: string, act: Act, hidden = false): Directive<Abilities> {
  return {
    names,
    run(context): void {
      const { cursor, line } = context;
      let own = hidden ? applyPragma(line.pragmas, { bit: NO_LIST, on: true }) : line.pragmas;
      do {
        const start = cursor.at;
        const name = cursor.word(COMMA);
        const pragma = findPragma(name);
        if (!pragma && act === setStrictly) throw unknownPragma(name, start);
        if (!pragma && act === setIfKnown) endClearing(line);
        if (pragma && act(context, pragma)) own = applyPragma(own, { ...pragma, on: true });
      } while (cursor.take(COMMA));
      if (line.record) line.record.pragmas = own;
      const next = line.pragmas;
      line.pragmas = own;
      context.names.labelAs(context.layout.here);
      line.pragmas = next;
    },
  };
}

export const PRAGMA_DIRECTIVES: readonly Directive<Abilities>[] = [
  forEachPragma("pragma", setStrictly),
  forEachPragma("*pragma opt", setIfKnown),
  forEachPragma("**pragma", setIfKnown, true),
  forEachPragma("*pragmapush", push),
  forEachPragma("*pragmapop", pop),
];
