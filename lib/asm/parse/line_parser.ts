import { LineError } from "../model/problems.ts";
import type { LineRecord, Parsed, Test, Unclosed } from "../model/program.ts";
import type { Body } from "../model/statement.ts";
import type { LineHandler } from "../read/reader.ts";
import { END, HASH, isSpace, QUESTION, SEMICOLON, startsComment } from "../source/characters.ts";
import type { Frame } from "../source/frame.ts";
import { NEW_SOURCE, SHADOW, TEST_MODE } from "../source/pragmas.ts";
import { checkLoneLabel } from "./advice/column_one.ts";
import { checkDirective, checkSkipped } from "./advice/directives.ts";
import { checkBlank, checkCall, checkStatement } from "./advice/likely.ts";
import type { Context } from "./context.ts";
import { instantiate } from "./directives/structs.ts";
import { explained, trailingText, unknownMnemonic } from "./hints.ts";
import { parseInstruction } from "./instructions/parse.ts";
import { callMacro } from "./macro_call.ts";
import { findOperation, type Operation } from "./operations.ts";

/** Has each line's instruction, directive or macro act, and places the statement that it gives. */
export class LineParser implements LineHandler {
  readonly #tests: Test[] = [];
  /** Whether to look for likely mistakes. */
  readonly #warns: boolean;

  constructor(private readonly context: Context) {
    this.#warns = context.settings.warnings.size > 0;
  }

  /** All that has been found so far. */
  get parsed(): Parsed {
    const { evaluator, unknowns, rereadings, assertions, names, macros, structs, files } =
      this.context;
    return {
      ...names.found,
      evaluator,
      unknowns,
      rereadings,
      assertions,
      macros: macros.defined,
      structs: structs.defined,
      resources: files.resources,
      lines: this.context.lines,
      tests: this.#tests,
      unclosed: this.#unclosed(),
    };
  }

  #unclosed(): Unclosed[] {
    const { conditions, macros: { open: macro }, structs: { open: struct } } = this.context;
    const blocks = conditions.open.map((site) => ({ site, what: "condition", closer: "ENDC" }));
    if (macro) blocks.push({ site: macro.place, what: `macro ${macro.name}`, closer: "ENDM" });
    if (struct) {
      blocks.push({ site: struct.place, what: `structure ${struct.name}`, closer: "ENDSTRUCT" });
    }
    return blocks;
  }

  record(role: LineRecord["role"]): void {
    const { line, lines, layout, names } = this.context;
    const { frame, index, sequence, pragmas, label } = line;
    const labelled = label !== undefined && label !== "!";
    lines.push(
      line.record = {
        frame,
        index,
        sequence,
        pragmas,
        role,
        label: labelled ? label : undefined,
        scope: names.scope,
        operandEnd: 0,
        shows: labelled ? "address" : undefined,
        value: layout.address,
        section: layout.section,
        statement: undefined,
        start: 0,
        length: 0,
      },
    );
  }

  blank(): void {
    if (this.#warns) checkBlank(this.context);
    this.context.names.startScope();
  }

  leave(frame: Frame): void {
    if (frame.kind === "macro") this.context.names.resumeScope(frame.outerScope);
  }

  /** As in LWTOOLS, a `!` counts even on a line that is not assembled. */
  #passOver(): Operation | undefined {
    const { line, layout, names } = this.context;
    if (line.label === "!") names.labelAs(layout.here);
    return findOperation(line.fields.mnemonic, line.pragmas);
  }

  endsMacro(): boolean {
    return this.#passOver()?.directive?.endsMacro === true;
  }

  skip(): void {
    const { context } = this;
    const directive = this.#passOver()?.directive;
    const isOwn = directive?.extension && context.macros.find(context.line.fields.mnemonic);
    if (this.#warns && (!directive || directive.names === "else")) checkSkipped(context);
    if (!isOwn && directive?.skip?.(context)) return this.assemble();
    if (!context.conditions.skipping) context.names.labelAs(context.layout.here);
  }

  assemble(): void {
    const { line, layout, cursor } = this.context;
    if (!(line.pragmas & TEST_MODE)) return this.#parse();
    const { statements } = layout.placed;
    const earlier = statements.length;
    this.#parse();
    const statement = statements.length > earlier ? statements.at(-1) : undefined;
    if (cursor.text.includes(";.")) this.#tests.push({ site: line.site(), statement });
  }

  #parse(): void {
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
    if (line.label !== undefined && !context.conditions.skipping) context.names.labelAs(start);
  }

  #dispatch(): Body | void {
    const { context } = this;
    const { line, macros, structs } = context;
    let { mnemonic } = line.fields;
    const neverMacro = mnemonic.charCodeAt(0) === QUESTION && mnemonic.charCodeAt(1) === QUESTION;
    if (neverMacro) mnemonic = mnemonic.slice(2);
    const operation = findOperation(mnemonic, line.pragmas);
    // LIB became a directive in 4.25, when sources already had macros of that name.
    const yields = operation === undefined || operation.directive?.extension;
    if (yields || line.pragmas & SHADOW || mnemonic === "lib") {
      const macro = neverMacro ? undefined : macros.find(mnemonic);
      if (macro) {
        callMacro(context, macro);
        return this.#warns ? checkCall(context, macro) : undefined;
      }
    }
    const isWord = mnemonic !== "" && !startsComment(mnemonic.charCodeAt(0));
    const struct = yields && isWord ? structs.find(this.#writtenMnemonic) : undefined;
    if (struct) return instantiate(context, struct);
    if (operation !== undefined) return this.#perform(operation);
    if (isWord || line.fields.mnemonic === "??") throw unknownMnemonic(context, mnemonic);
    if (line.label !== undefined && this.#warns) checkLoneLabel(context);
  }

  get #writtenMnemonic(): string {
    const { line: { fields: { mnemonic, mnemonicStart } }, cursor } = this.context;
    return cursor.text.slice(mnemonicStart, mnemonicStart + mnemonic.length);
  }

  #perform({ instruction, directive }: Operation): Body | void {
    const { context } = this;
    const { cursor, line, structs } = context;
    if (structs.open !== undefined && !directive?.inStruct && !structs.dropRefused()) {
      const help = "only reservations and other structures can stand between STRUCT and ENDSTRUCT";
      const suffix = `(${cursor.rest()})`;
      throw new LineError("bad-operand", { ...line.mnemonicSpan, suffix, help });
    }
    if (directive?.extension) {
      context.warn("extension", { ...line.mnemonicSpan, suffix: this.#writtenMnemonic });
    }
    if (this.#warns && directive) checkDirective(context);
    const body = instruction ? parseInstruction(context, instruction) : directive!.run(context);
    if (instruction?.syntax !== "inherent") line.operandEnd = cursor.at;
    cursor.skipGap();
    const next = cursor.peek();
    const startsRemark = cursor.freeSpacing && (next === SEMICOLON || next === HASH);
    if (next !== END && !isSpace(next) && !startsRemark) throw trailingText(context);
    if (this.#warns) checkStatement(context, instruction, body);
    return body;
  }
}
