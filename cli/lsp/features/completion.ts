import type { Completion, Completions } from "../../../lib/asm/analysis/answers.ts";
import type { Client } from "../client.ts";
import { CompletionItemKind as Kind, type CompletionList } from "../protocol.ts";
import { hexValue } from "./spelling.ts";

/** How each is shown: its icon, and the words beside it. */
const LOOKS: Readonly<Record<Completion["kind"], readonly [kind: Kind, detail?: string]>> = {
  label: [Kind.Function],
  local: [Kind.Function],
  constant: [Kind.Constant],
  variable: [Kind.Variable],
  field: [Kind.Field],
  macro: [Kind.Method, "macro"],
  struct: [Kind.Struct, "structure"],
  instruction: [Kind.Operator, "instruction"],
  directive: [Kind.Keyword, "directive"],
  pragma: [Kind.EnumMember, "pragma"],
  import: [Kind.Reference, "imported"],
  register: [Kind.Keyword, "register"],
  file: [Kind.File],
  folder: [Kind.Folder],
};

export function completionList(client: Client, { replaces, items }: Completions): CompletionList {
  return {
    isIncomplete: false,
    items: items.map(({ name, kind, value, cpu, about }) => {
      const [icon, words] = LOOKS[kind];
      return {
        label: name,
        kind: client.completionKind(icon),
        detail: value !== undefined ? hexValue(value) : cpu ? `${cpu} ${words}` : words,
        documentation: about,
        // Editors end a word at . $ @ and ?, so each item says what it replaces.
        textEdit: { range: replaces, newText: name },
      };
    }),
  };
}
