import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import oniguruma from "npm:vscode-oniguruma@2";
import textmate from "npm:vscode-textmate@9";
import { DIRECTIVE_OPERANDS, grammar } from "../../editors/vscode/grammar.ts";
import { OPERATIONS } from "../../lib/asm/parse/operations.ts";
import { assemble, memoryFiles } from "../../mod.ts";
import { goldenCases, latin1 } from "../support/cases.ts";

// These two packages are what VS Code itself colours with.
await oniguruma.loadWASM(
  readFileSync(new URL(import.meta.resolve("npm:vscode-oniguruma@2/release/onig.wasm"))),
);
const loaded = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(JSON.stringify(grammar()), ".json")),
}).loadGrammar("source.lwasm");

const KINDS =
  /label|instruction|directive|macro|register|parameter|numeric|string|comment|operator|variable/g;

function tokensOf(line: string) {
  return loaded!.tokenizeLine(line, null).tokens.map(({ startIndex, endIndex, scopes }) => ({
    start: startIndex,
    text: line.slice(startIndex, endIndex),
    kind: scopes.at(-1)!.match(KINDS)?.at(-1),
  }));
}

/** The line with each token as `kind(text)`, but for operators. */
const marked = (line: string) =>
  tokensOf(line).map(({ text, kind }) => kind && kind !== "operator" ? `${kind}(${text})` : text)
    .join("");

Deno.test("every name in the assembler's tables is coloured as what it is, in either case", () => {
  for (const [name, { directive }] of OPERATIONS) {
    const kind = directive ? "directive" : "instruction";
    for (const word of [name, name.toUpperCase()]) {
      assert.equal(marked(`here\t${word}`), `label(here)\t${kind}(${word})`);
    }
  }
  assert.equal(marked(" ldaz"), " macro(ldaz)");
});

Deno.test("the grammar names no directive that the assembler lacks", () => {
  const named = DIRECTIVE_OPERANDS.flatMap(([names]) => names.split(" "));
  assert.deepEqual(named.filter((name) => !OPERATIONS.get(name)?.directive), []);
});

Deno.test("lines are split into fields as the assembler splits them", () => {
  const lines = [
    "comment(* lda #1)",
    "  comment(; indented)",
    "comment(*pragma list)",
    "label(nop)",
    "label(done): comment(; alone)",
    "  label(next): instruction(clr) ,register(x)+ comment(no semicolon)",
    "label(size)directive(=)numeric(32)",
    "numeric(00050 )  instruction(rts) comment(a comment at once)",
    "label(!) instruction(bne) < comment(back)",
    "label(1$) instruction(bra) variable(1$)",
    " instruction(lda) #string(' ') comment(a space)",
    " instruction(lda) #string(';) comment(a semicolon)",
    " instruction(ldd) [register(d),register(y)]",
    " instruction(leax) variable(x),register(pcr)",
    " instruction(lda) variable(tab),--register(u)",
    " instruction(pshs) register(a),register(dp),register(pc)",
    " directive(fcb) variable(a),numeric($1F),numeric(%101),numeric(0FFh),numeric(@17),variable(F$Exit)&numeric(3)",
    " directive(fcc) string(/a ; b/) comment(text)",
    " directive(use) string(../defs/os9.d) comment(all of it)",
    " directive(error) string(too large by far)",
    " directive(rept) variable(ROWS) * numeric(2),variable(n) comment(; spaces are allowed)",
    " directive(endr) comment(of the rows)",
    ' directive(assert) variable(last) <= numeric($4000),string("large; far too")',
    " directive(elsif) variable(MODEL)==numeric(2) comment(the other)",
    " directive(endc) comment(of DEBUG)",
    " instruction(ldx) #parameter(\\1)+parameter({2})",
    " macro(delay) numeric(10),variable(n) comment(a call)",
  ];
  for (const line of lines) {
    assert.equal(marked(line.replace(/[a-z]+\((.*?)\)/g, "$1")), line);
  }
});

Deno.test("what is coloured as a comment can go from a golden source, and no byte changes", () => {
  const uncommented = (line: string) => {
    const comment = tokensOf(line).find(({ kind }) => kind === "comment");
    // A blank line would end a local scope.
    return comment ? `${line.slice(0, comment.start)} ;`.replace(/^ ;/, ";") : line;
  };
  let changed = 0;
  const differing: string[] = [];
  for (const { name, inputs } of goldenCases()) {
    for (const path of Object.keys(inputs).filter((path) => path.endsWith(".asm"))) {
      const source = latin1(inputs[path]);
      // Under newsource, an operand has spaces, and under testmode a comment counts.
      if (/newsource|nooldsource|testmode|[^\t\n -~]/i.test(source)) continue;
      const build = (source: string) =>
        assemble({
          source,
          files: memoryFiles(inputs),
          format: /^\S*\s+sect/im.test(source) ? "obj" : "decb",
          date: new Date(0),
        });
      const [before, stripped] = [build(source), source.split("\n").map(uncommented).join("\n")];
      if (!before.ok || stripped === source) continue;
      changed++;
      if (latin1(build(stripped).bytes) !== latin1(before.bytes)) differing.push(`${name} ${path}`);
    }
  }
  assert.deepEqual(differing, []);
  assert.ok(changed > 20, `only ${changed} sources have comments`);
});
