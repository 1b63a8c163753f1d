// What the text of the source files says, whether or not it was assembled. It is searched only for
// a message, so that reading keeps no notes.
import { findFile, readExact } from "../../../files/search.ts";
import { folderOf } from "../../../files/paths.ts";
import { decodeUtf8 } from "../../../files/text.ts";
import type { Details, Hindsight } from "../../model/problems.ts";
import type { Parsed } from "../../model/program.ts";
import type { Settings } from "../../model/settings.ts";
import { NAME, pattern } from "../../parse/advice/patterns.ts";
import { scanFields } from "../../source/fields.ts";
import { Frame, type Place, spanAt, writtenAt } from "../../source/frame.ts";
import { decodeSource } from "../../source/source_text.ts";
import type { SymbolEntry } from "../../value/symbols.ts";
import { GLOBAL } from "../../value/value.ts";

/** A line that opens a block or ends the program, and so may keep a later one from being read. */
interface Barrier extends Place {
  kind: "macro" | "struct" | "condition" | "end" | "comment";
  name?: string;
}

interface Definition extends Place {
  isMacro: boolean;
  barrier: Barrier | undefined;
}

const INCLUDES = /^(include|incl|use|lib)$/;

function explainBarrier(
  name: string,
  { kind, name: owner }: Barrier,
): [note: string, help: string] {
  switch (kind) {
    case "end":
      return [
        "the source ends with the END",
        "nothing after END is assembled; move END to the last line",
      ];
    case "macro":
      return [
        `that is in the macro ${owner}, which starts`,
        "a line in a macro is assembled only when the macro is called; check too that it has its ENDM",
      ];
    case "struct":
      return [`that is a field of the structure`, `write ${owner}.${name} for its offset`];
    case "comment":
      return [
        "",
        "a line that starts with # is a comment; write EQU for #define, and INCLUDE for #include",
      ];
    case "condition":
      return [
        "that is skipped, in a false branch of the condition",
        "define it for this case too, or test for it with IFDEF",
      ];
  }
}

/** Answers questions about a program that has been read. */
export class Survey implements Hindsight {
  #byName: Map<string, SymbolEntry> | undefined;
  #definitions: Map<string, Definition[]> | undefined;
  #sources: Frame[] | undefined;
  #used: Set<string> | undefined;

  /** @param places Lines whose files are at hand, and need not be read again. */
  constructor(
    readonly settings: Settings,
    readonly program: Parsed,
    private readonly places: readonly (Place | undefined)[],
  ) {}

  #symbol(name: string): SymbolEntry | undefined {
    const { symbols } = this.program;
    if (!/[@?$]/.test(name)) return symbols.find(name, GLOBAL);
    return (this.#byName ??= new Map(symbols.all.map((symbol) => [symbol.name, symbol]))).get(name);
  }

  readonly isSymbol = (name: string): boolean =>
    this.#symbol(name) !== undefined || this.program.symbols.findImport(name) !== undefined;

  readonly isLabel = (name: string): boolean => {
    const symbol = this.#symbol(name);
    if (!symbol?.frame) return !symbol && this.isSymbol(name);
    const text = symbol.frame.text(symbol.index);
    const { mnemonic, operandStart } = scanFields(text, true);
    return !/^(equ|set|=)$/.test(mnemonic) || /^\*(?!\S)/.test(text.slice(operandStart));
  };

  readonly isUsed = (name: string): boolean => {
    if (!this.#used) {
      const used = this.#used = new Set();
      for (const frame of this.sources) {
        for (let index = 0; index < frame.lines.length; index++) {
          const text = frame.text(index);
          const { mnemonic, operandStart } = scanFields(text, true);
          if (!/^[^;*#]/.test(mnemonic)) continue;
          const [operand] = /^[^\s;]*/.exec(text.slice(operandStart))!;
          for (const word of operand.split(/[^\w.$@?]+/)) used.add(word);
        }
      }
    }
    return this.#used.has(name);
  };

  /** The source files that were read, each once. */
  get sources(): Frame[] {
    if (this.#sources) return this.#sources;
    const known = new Map<string, Frame>();
    const seen = new Set<Frame>();
    for (let place of this.places) {
      for (; place && !seen.has(place.frame); place = place.frame.caller) {
        seen.add(place.frame);
        const { frame } = writtenAt(place);
        known.set(frame.path, frame);
      }
    }
    const { inputs, files } = this.settings;
    const paths = new Set(
      this.program.resources.filter(({ kind }) => kind === "source").map(({ path }) => path),
    );
    return this.#sources = [...paths].flatMap((path) => {
      if (known.has(path)) return known.get(path)!;
      const bytes = inputs.find((input) => input.path === path)?.bytes;
      const lookup = bytes ? { kind: "found", bytes } as const : readExact(files, path);
      return lookup.kind === "found"
        ? new Frame("main", path, path, decodeSource(lookup.bytes), undefined)
        : [];
    });
  }

  /** Notes the labels of a file, and of any that it would include if a barrier were not in the way. */
  #index(frame: Frame, outer: Barrier | undefined, visited: Set<string>): Barrier | undefined {
    const open: Barrier[] = [];
    let [end, anyEnd]: (Barrier | undefined)[] = [];
    for (let index = 0; index < frame.lines.length; index++) {
      const text = frame.text(index);
      const preprocessed = pattern(String.raw`^\s*#\s*(?:define\s+(${NAME})|include\s+)`).exec(
        text,
      );
      const { label = preprocessed?.[1], mnemonic, operandStart } = scanFields(text, true);
      const barrier = outer ?? end ??
        (preprocessed
          ? { frame, index, kind: "comment" as const }
          : open.findLast(({ kind }) => kind !== "condition") ?? open.at(-1));
      const isMacro = /^macro?$/.test(mnemonic);
      if (label) {
        const key = isMacro ? label.toLowerCase() : label;
        const definitions = this.#definitions!.get(key) ?? [];
        this.#definitions!.set(key, definitions);
        definitions.push({ frame, index, isMacro, barrier });
      }
      if (isMacro || mnemonic === "struct") {
        open.push({ frame, index, kind: isMacro ? "macro" : "struct", name: label });
      } else if (mnemonic.startsWith("if") && !this.program.macros.has(mnemonic)) {
        open.push({ frame, index, kind: "condition" });
      } else if (mnemonic === "else" && open.length === 0) {
        open.push({ frame, index, kind: "condition" });
      } else if (/^end([cms]|if|struct)$/.test(mnemonic)) open.pop();
      else if (/^\.?end$/.test(mnemonic)) {
        anyEnd ??= { frame, index, kind: "end" };
        if (open.length === 0) end ??= { frame, index, kind: "end" };
      } else if (INCLUDES.test(mnemonic) || (preprocessed && !label)) {
        const rest = text.slice(preprocessed?.[0].length ?? operandStart);
        const name = decodeUtf8(/^["'<]?([^\s"'>]*)/.exec(rest)![1]);
        const lookup = findFile(this.settings.files, name, [
          folderOf(frame.path),
          ...this.settings.includeFolders,
        ]);
        if (lookup.kind !== "found" || visited.has(lookup.path) || visited.size > 1000) continue;
        visited.add(lookup.path);
        this.#index(
          new Frame("main", lookup.path, lookup.path, decodeSource(lookup.bytes), undefined),
          barrier,
          visited,
        );
      }
    }
    return end ?? anyEnd;
  }

  #end: Barrier | undefined;

  /** If the text defines the name where the assembler did not get to it: where, and why. */
  whyUnread(name: string, kind: "symbol" | "macro"): Details | undefined {
    if (!this.#definitions) {
      this.#definitions = new Map();
      const visited = new Set(this.sources.map(({ path }) => path));
      // The last file that was opened is the likeliest to have ended the reading.
      for (const frame of this.sources) {
        this.#end = this.#index(frame, undefined, visited) ?? this.#end;
      }
    }
    const definition = this.#definitions.get(kind === "macro" ? name.toLowerCase() : name)
      ?.find(({ isMacro }) => isMacro === (kind === "macro"));
    const barrier = definition && (definition.barrier ?? this.#end);
    if (!barrier) return undefined;
    const [message, help] = explainBarrier(name, barrier);
    const defined = {
      message: barrier.kind === "end" ? "it is defined after END," : "it is defined",
      span: spanAt(definition),
    };
    return { notes: message ? [defined, { message, span: spanAt(barrier) }] : [defined], help };
  }
}
