// An edit is offered only after the assembler has shown that it leaves every program the same.
import { baseName } from "../../../files/paths.ts";
import {
  decodeTextFile,
  decodeUtf8,
  encodeUtf8,
  fromByteString,
  splitLines,
  toByteString,
} from "../../../files/text.ts";
import type { Program } from "../../model/program.ts";
import { runAssembler } from "../../run.ts";
import type { Edit, FileId } from "../answers.ts";
import { Analysis } from "./analysis.ts";
import type { EditorFiles } from "./files.ts";

export function lineName(file: FileId, index: number): string {
  return `${baseName(file)}:${index + 1}`;
}

/** Each edit lies within one line, and is ASCII. */
function editedFile(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const lines = splitLines(decodeTextFile(bytes));
  const backwards = edits.toSorted((a, b) => b.range.start.character - a.range.start.character);
  for (const { range: { start, end }, newText } of backwards) {
    const text = decodeUtf8(lines[start.line]);
    const edited = text.slice(0, start.character) + newText + text.slice(end.character);
    lines[start.line] = text === lines[start.line] ? edited : encodeUtf8(edited);
  }
  return fromByteString(lines.map((line) => `${line}\n`).join(""));
}

/** The bytes of a program, and the line of the definition that each of its names leads to. */
function fingerprint({ code, references, symbols, statements }: Program): string {
  const targets = references.map(({ kind, name, scope }) =>
    kind === "symbol" ? symbols.find(name, scope)?.index : kind
  );
  const sizes = statements.map(({ size }) => size);
  return `${symbols.all.length} ${targets} ${sizes} ${toByteString(code.view())}`;
}

/** Some edits, tried out on the programs that they touch. */
export class Trial {
  readonly #edited: ReadonlyMap<FileId, Uint8Array>;

  constructor(private readonly files: EditorFiles, edits: ReadonlyMap<FileId, Edit[]>) {
    this.#edited = new Map(
      Array.from(edits, ([file, each]) => [file, editedFile(files.read(file)!, each)]),
    );
  }

  /** The program after the edits, and how it differs, if it does. */
  run(before: Analysis): { after: Analysis; harm: string | undefined } {
    const { files } = this;
    const reader = {
      read: (path: string) => this.#edited.get(files.idOf(path)) ?? files.read(path),
      list: (folder: string) => files.list(folder),
    };
    const settings = { ...before.settings, files: reader, cache: undefined };
    const after = new Analysis(runAssembler(settings), files);
    const known = new Set(
      before.problems.map((each) => `${each.sequence} ${each.diagnostic.code}`),
    );
    const error = after.problems.find(({ sequence, diagnostic: { severity, code } }) =>
      severity === "error" && !known.has(`${sequence} ${code}`)
    )?.diagnostic;
    const main = baseName(before.settings.inputs[0].path);
    const where = error?.span ? lineName(error.span.file, error.span.line - 1) : main;
    if (error) return { after, harm: `${where} would get an error: ${error.message}` };
    const isSame = fingerprint(before.program) === fingerprint(after.program);
    return { after, harm: isSame ? undefined : `${main} would no longer be the same program` };
  }
}
