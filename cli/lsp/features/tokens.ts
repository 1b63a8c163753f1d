import type { Token } from "../../../lib/asm/analysis/answers.ts";
import {
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "../protocol.ts";

const MODIFIERS = ["declaration", "readonly", "defaultLibrary"] as const;
type Look = readonly [type: string, modifier?: typeof MODIFIERS[number]];

/** Only the protocol's own types, which every theme has a colour for. Themes dim comments. */
const LOOKS: Readonly<Record<Token["kind"], Look>> = {
  comment: ["comment"],
  skipped: ["comment"],
  instruction: ["keyword"],
  directive: ["keyword", "defaultLibrary"],
  register: ["variable", "defaultLibrary"],
  label: ["function"],
  local: ["function"],
  constant: ["variable", "readonly"],
  import: ["variable", "readonly"],
  variable: ["variable"],
  macro: ["macro"],
  parameter: ["parameter"],
  struct: ["struct"],
  field: ["property"],
  word: ["enumMember"],
  number: ["number"],
  string: ["string"],
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(LOOKS).map(([type]) => type))],
  tokenModifiers: [...MODIFIERS],
};

export function semanticTokens(tokens: readonly Token[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { line, character, length, kind, defines } of tokens) {
    const [type, modifier] = LOOKS[kind];
    const bits = (modifier ? 1 << MODIFIERS.indexOf(modifier) : 0) | Number(defines);
    builder.push(line, character, length, LEGEND.tokenTypes.indexOf(type), bits);
  }
  return { data: builder.build().data };
}
