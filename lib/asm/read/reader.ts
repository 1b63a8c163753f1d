import {
  checkComment,
  checkLoneLabel,
  explained,
  trailingText,
  unknownMnemonic,
} from "../parse/hints.ts";
import type { Context } from "../parse/context.ts";
import { abandonRefused, instantiate } from "../parse/directives/structs.ts";
import { parseInstruction } from "../parse/instructions/parse.ts";
import { callMacro } from "../parse/macro_call.ts";
import type { Macro } from "./macro.ts";
import { findOperation, type Operation } from "../parse/operations.ts";
import { NEW_SOURCE, SHADOW, TEST_MODE } from "../source/pragmas.ts";
import { LineError } from "../model/problems.ts";
import { END, HASH, isSpace, QUESTION, SEMICOLON, startsComment } from "../source/characters.ts";
import { BLANK, COMMENT, type Fields, scanFields } from "../source/fields.ts";
import type { Frame, Site } from "../source/frame.ts";
import type { Body } from "../model/statement.ts";

function fieldsOf(frame: Frame, index: number, numbered: boolean): Readonly<Fields> {
  const known = numbered ? frame.fields : undefined;
  if (known === undefined) return scanFields(frame.text(index), numbered);
  // A macro's fields are shared by its calls, and hold only what its arguments cannot change.
  if (frame.kind === "macro") return known[index] ?? scanFields(frame.text(index), true);
  return known[index] ??= scanFields(frame.text(index), true);
}

/** Reads the source line by line, and has each line's instruction, directive or macro act. */
export class Reader {
  readonly #keepsLines: boolean;
  readonly #checksComments: boolean;

  constructor(private readonly context: Context) {
    this.#keepsLines = context.settings.keepLines === true;
    this.#checksComments = context.settings.warnings.has("operand-space");
  }

  readAll(): void {
    const { input, names, settings } = this.context;
    for (const define of settings.defines) names.predefine(define);
    for (const main of settings.inputs) {
      if (input.ended) break;
      input.open(main);
      for (let frame; (frame = input.frame) && !input.ended;) {
        if (frame.next < frame.lines.length) {
          this.#readLine(frame, frame.next++);
        } else {
          input.close(frame);
          if (frame.kind === "macro") names.scope = frame.outerScope;
        }
      }
    }
    this.#checkUnclosed();
  }

  #readLine(frame: Frame, index: number): void {
    const { context } = this;
    const { line } = context;
    const fields = fieldsOf(frame, index, !(line.pragmas & NEW_SOURCE));
    line.frame = frame;
    line.index = index;
    line.sequence++;
    line.fields = fields;
    line.label = fields.label;
    line.operandStart = line.operandEnd = fields.operandStart;
    if (this.#keepsLines) this.#record();
    if (fields === BLANK) return context.names.startScope();
    // A macro does not keep these, so they count for nothing in the line numbers of its calls.
    if (fields === COMMENT) return;
    if (context.macro !== undefined && this.#collect(context.macro)) return;
    if (context.skipDepth > 0) return this.#skip();
    if (line.pragmas & TEST_MODE) return this.#assembleTest();
    this.#assemble();
  }

  #record(): void {
    const { line, layout, names, program, skipDepth, macro } = this.context;
    const { frame, index, sequence, pragmas, label } = line;
    const labelled = label !== undefined && label !== "!";
    program.lines.push(
      line.record = {
        frame,
        index,
        sequence,
        pragmas,
        role: macro ? "definition" : skipDepth > 0 ? "skipped" : "plain",
        label: labelled ? label : undefined,
        scope: names.scope,
        operandEnd: 0,
        shows: labelled ? "address" : undefined,
        value: layout.code.address,
        section: layout.section,
        statement: undefined,
      },
    );
  }

  /** As in LWTOOLS, a `!` counts even on a line that is not assembled. */
  #passOver(): Operation | undefined {
    const { line, layout } = this.context;
    if (line.label === "!") this.context.labelAs(layout.here);
    return findOperation(line.fields.mnemonic, line.pragmas);
  }

  /** Adds the line to the macro that is being defined, unless it ends that. */
  #collect(macro: Macro): boolean {
    const { line } = this.context;
    if (this.#passOver()?.directive?.endsMacro) return false;
    macro.lines.push(line.frame.text(line.index));
    macro.sources.push(line.site());
    return true;
  }

  #skip(): void {
    const { context } = this;
    this.#passOver()?.directive?.skip?.(context);
    if (context.skipDepth === 0) context.labelAs(context.layout.here);
  }

  #assembleTest(): void {
    const { line, program: { statements, tests } } = this.context;
    const earlier = statements.length;
    this.#assemble();
    const statement = statements.length > earlier ? statements.at(-1) : undefined;
    if (this.context.cursor.text.includes(";.")) tests.push({ site: line.site(), statement });
  }

  #assemble(): void {
    const { context } = this;
    const { line, cursor, layout } = context;
    const start = line.label === undefined ? 0 : layout.here;
    cursor.text = line.frame.text(line.index);
    cursor.at = line.operandStart;
    cursor.freeSpacing = (line.pragmas & NEW_SOURCE) !== 0;
    try {
      const body = this.#dispatch();
      if (body !== undefined) layout.place(body);
    } catch (thrown) {
      if (!(thrown instanceof LineError)) throw thrown;
      cursor.at = Math.max(line.operandEnd, line.operandStart);
      cursor.word();
      line.operandEnd = cursor.at;
      context.report(thrown.code, explained(context, thrown));
      // A label that is wrong as well has the same cause.
      if (/[\x80-\xff]/.test(line.label ?? "")) line.takeLabel();
    }
    if (line.record) line.record.operandEnd = line.operandEnd;
    if (line.label !== undefined && context.skipDepth === 0) context.labelAs(start);
  }

  #dispatch(): Body | void {
    const { context } = this;
    const { line, program: { macros, structs } } = context;
    let { mnemonic } = line.fields;
    const neverMacro = mnemonic.charCodeAt(0) === QUESTION && mnemonic.charCodeAt(1) === QUESTION;
    if (neverMacro) mnemonic = mnemonic.slice(2);
    const operation = findOperation(mnemonic, line.pragmas);
    // LIB became a directive in 4.25, when sources already had macros of that name.
    if (operation === undefined || line.pragmas & SHADOW || mnemonic === "lib") {
      const macro = neverMacro ? undefined : macros.get(mnemonic);
      if (macro) return callMacro(context, macro);
    }
    if (operation !== undefined) return this.#perform(operation);
    if (line.fields.mnemonic === "" || startsComment(mnemonic.charCodeAt(0))) {
      if (line.label !== undefined && context.settings.warnings.size > 0) checkLoneLabel(context);
      return;
    }
    const { start, end } = line.mnemonicSpan;
    const struct = structs.get(context.cursor.text.slice(start, end));
    if (struct) return instantiate(context, struct);
    throw unknownMnemonic(context, mnemonic);
  }

  #perform({ instruction, directive }: Operation): Body | void {
    const { context } = this;
    const { cursor, line } = context;
    if (context.struct !== undefined && !directive?.inStruct && !abandonRefused(context)) {
      const help = "only reservations and other structures can stand between STRUCT and ENDSTRUCT";
      const suffix = `(${cursor.rest()})`;
      throw new LineError("bad-operand", { ...line.mnemonicSpan, suffix, help });
    }
    const body = instruction ? parseInstruction(context, instruction) : directive!.run(context);
    if (instruction?.syntax !== "inherent") line.operandEnd = cursor.at;
    cursor.skipGap();
    const next = cursor.peek();
    if (next === END || (cursor.freeSpacing && (next === SEMICOLON || next === HASH))) return body;
    if (!isSpace(next)) throw trailingText(context);
    if (this.#checksComments) checkComment(context);
    return body;
  }

  #checkUnclosed(): void {
    const { context } = this;
    const { conditions, macro, struct, input } = context;
    const warn = (site: Site, what: string, closer: string): void => {
      const whole = { ...site, operandEnd: site.operandStart };
      context.warn("unclosed", { suffix: what, help: `add ${closer} where it should end` }, whole);
    };
    // END is often the very thing that a condition guards.
    if (!input.ended) { for (const site of conditions) warn(site, "condition", "ENDC"); }
    if (macro) warn(macro.place, `macro ${macro.name}`, "ENDM");
    if (struct) warn(struct.place, `structure ${struct.name}`, "ENDSTRUCT");
  }
}
