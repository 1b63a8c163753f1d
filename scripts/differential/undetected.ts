// The listed differences for which lwts has no warning, each with a way to find its line.
import type { Assembly } from "../../lib/asm/model/assembly.ts";
import { hasLiteralBrace } from "../../lib/asm/model/lwtools.ts";
import type { LineRecord } from "../../lib/asm/model/program.ts";
import { scanFields } from "../../lib/asm/source/fields.ts";
import type { Place } from "../../lib/asm/source/frame.ts";
import { NO_LIST, NO_LIST_CODE, OPEN_SIZES } from "../../lib/asm/source/pragmas.ts";
import { withoutBases } from "../../lib/asm/value/section.ts";
import { VARIABLE } from "../../lib/asm/value/symbols.ts";
import { atomsOf, GLOBAL, hasNames, type Value } from "../../lib/asm/value/value.ts";

function mnemonicOf({ frame, index }: Place): string {
  return scanFields(frame.text(index), true).mnemonic;
}

function conditionInSkippedMacro({ program }: Assembly): Place | undefined {
  let inMacro = false;
  return program.lines.find((line) => {
    const mnemonic = line.role === "skipped" ? mnemonicOf(line) : "";
    if (/^(macro?|endm)$/.test(mnemonic)) inMacro = mnemonic !== "endm";
    return inMacro && mnemonic.startsWith("if");
  });
}

function emodInsideLine({ program: { statements, evaluator } }: Assembly): Place | undefined {
  const starts = statements.map(({ address }) => Number(evaluator.reduce(address)));
  return statements.find(({ body }, at) =>
    body.kind === "module-crc" &&
    statements.slice(0, at).some(({ length }, other) =>
      starts[other] < starts[at] && starts[at] < starts[other] + length
    )
  );
}

/** The scope that EXITM leaves behind can change a program only through its local symbols. */
function exitAmongLocals({ program }: Assembly, noOtherBytes: boolean): Place | undefined {
  if (!noOtherBytes && program.symbols.all.every(({ scope }) => scope === GLOBAL)) return undefined;
  return program.lines.find((line) => line.role === "plain" && /^exitm?$/.test(mnemonicOf(line)));
}

function unusedCircle(
  { program: { lines, evaluator } }: Assembly,
  noOtherBytes: boolean,
): LineRecord | undefined {
  return lines.find(({ shows, value, section }) =>
    (noOtherBytes || section) && shows === "value" &&
    atomsOf(evaluator.reduce(value)).some((atom) => atom.kind === "link" && atom.circular)
  );
}

function bytesBelowZero(
  { program: { statements, evaluator }, settings }: Assembly,
): Place | undefined {
  const isImage = /^(rawrel|abs|dragon)$/.test(settings.format);
  return statements.find(({ address, length }) => {
    const value = Number(evaluator.reduce(address));
    return length > 0 && (isImage ? value < 0 : value === -1);
  });
}

function returnAtTheEdge({ program: { statements } }: Assembly): Place | undefined {
  return statements.find(({ body, address }, at) =>
    body.kind === "return-unless" && Number(address) > 128 && Number(address) < 144 &&
    statements.slice(0, at).some((each) => typeof each.address !== "number")
  );
}

function cancelledName({ program: { unknowns, symbols, evaluator } }: Assembly): Place | undefined {
  return unknowns.find(({ value }) =>
    typeof evaluator.reduce(value) === "number" &&
    atomsOf(value).some((atom) =>
      atom.kind === "link" && atom.target === undefined && !symbols.find(atom.name, atom.scope)
    )
  )?.site;
}

function productOfLabel({ program }: Assembly): Place | undefined {
  const isSum = (value: Value): boolean =>
    typeof value !== "number" && value.terms.length + Number(value.constant !== 0) > 1;
  return program.fixups.find(({ value }) =>
    atomsOf(value).some((atom) =>
      atom.kind === "operation" && atom.operator === "*" &&
      [atom.left, atom.right].some((side) =>
        isSum(side) && atomsOf(side).some(({ kind }) => kind === "base")
      )
    )
  )?.statement;
}

function localOfAnotherScope(
  { program: { lines, symbols }, settings }: Assembly,
  noOtherBytes: boolean,
): Place | undefined {
  if (!noOtherBytes && settings.format !== "obj") return undefined;
  const all = symbols.between(0, symbols.count);
  return lines.find(({ shows, value }) =>
    shows === "value" &&
    atomsOf(value).some((atom) =>
      atom.kind === "link" &&
      all.some(({ name, scope }) => name === atom.name && scope !== atom.scope)
    )
  );
}

function undefinedInModule(
  { program: { lines, evaluator }, settings }: Assembly,
  noOtherBytes: boolean,
): Place | undefined {
  if (!noOtherBytes || settings.format !== "lwmod") return undefined;
  return lines.find(({ shows, value }) => shows === "value" && hasNames(evaluator.reduce(value)));
}

function alignAtOddAddress({ program: { statements, evaluator } }: Assembly): Place | undefined {
  return statements.find(({ body, address, section }) =>
    body.kind === "align" && (Number(withoutBases(evaluator.reduce(address))) < 0 ||
      (section !== undefined && atomsOf(address).some(({ kind }) => kind === "position")))
  );
}

function offsetAfterSwitch({ program: { statements } }: Assembly): Place | undefined {
  return statements.find(({ body, address, pragmas, frame, index }, at) =>
    body.kind === "indexed" && typeof address !== "number" && !(pragmas & OPEN_SIZES) &&
    /\(\w+-\w+\)/.test(frame.text(index)) &&
    statements.slice(0, at).some((each) => each.pragmas & OPEN_SIZES)
  );
}

function hereInBrackets({ program: { statements } }: Assembly): Place | undefined {
  return statements.find(({ address, frame, index }) =>
    typeof address !== "number" && /[+*]\(\*\)/.test(frame.text(index))
  );
}

function includedPart({ program: { statements } }: Assembly): Place | undefined {
  return statements.find(({ body }) => body.kind === "binary" && typeof body.length === "object");
}

/** @param noOtherBytes Whether nothing but reports differ, or LWTOOLS crashes. */
type Finder = (assembly: Assembly, noOtherBytes: boolean) => Place | undefined;

export const UNDETECTED: Readonly<Record<string, Finder>> = {
  "a condition in a skipped macro": conditionInSkippedMacro,
  "EMOD at an address inside an earlier line": emodInsideLine,
  "an unused circular definition": unusedCircle,
  "bytes at a negative address": bytesBelowZero,
  "?rts near 128, below an unknown address": returnAtTheEdge,
  "?rts below an ORG to $80000000": ({ program: { statements } }) =>
    statements.find(({ body, address }, at) =>
      body.kind === "origin" && address === -0x80000000 &&
      statements.slice(at).some((each) => each.body.kind === "return-unless")
    ),
  "two spellings of a SET symbol": ({ program }) => {
    const twin = program.symbols.all.find(({ name, older }) =>
      older && older.flags & VARIABLE && older.name !== name
    );
    return twin?.frame && { frame: twin.frame, index: twin.index };
  },
  "a name with $ that is both local and global": ({ program: { symbols } }) => {
    const global = symbols.all.find(({ name, scope }) =>
      scope === GLOBAL && symbols.all.some((each) => each.name === name && each.scope !== GLOBAL)
    );
    return global?.frame && { frame: global.frame, index: global.index };
  },
  "ORG to an import": ({ program: { statements, evaluator } }) =>
    statements.find(({ body, address }) =>
      body.kind === "origin" &&
      atomsOf(evaluator.reduce(address)).some(({ kind }) => kind === "import")
    ),
  "EMOD beyond $FFFF": ({ program: { statements, evaluator } }) =>
    statements.find(({ body, address }) =>
      body.kind === "module-crc" && Number(evaluator.reduce(address)) >>> 0 > 0xffff
    ),
  "an undefined name that a later zero cancels": cancelledName,
  "a label times another unknown": productOfLabel,
  "a size of 2 GiB": ({ program }) => program.statements.find(({ size }) => size >= 0x7fffffff),
  "ORG in a section of an lwmod": ({ program, settings }) =>
    program.statements.find(({ body }) => body.kind === "origin" && settings.format === "lwmod"),
  "a brace in a macro, in a listing": ({ program }, noOtherBytes) =>
    program.lines.find((line) => noOtherBytes && hasLiteralBrace(line)),
  "a NOEXPAND call that ends a hidden one": ({ program: { lines } }, noOtherBytes) =>
    lines.find(({ role, frame, index }) =>
      noOtherBytes && role === "call" && frame.folds > 0 &&
      frame.caller!.pragmas & (NO_LIST | NO_LIST_CODE) &&
      index === frame.lines.length - 1
    ),
  "an EQU in a section that divides by 0": ({ program: { lines, evaluator } }) =>
    lines.find(({ shows, value }) =>
      shows === "value" &&
      atomsOf(evaluator.reduce(value)).some((atom) =>
        atom.kind === "operation" && /[/\\%]/.test(atom.operator) &&
        withoutBases(atom.right) === 0
      )
    ),
  "over 64 KiB in flex": ({ program, settings }, noOtherBytes) =>
    program.statements.find(({ start, length }) =>
      noOtherBytes && settings.format === "flex" && start + length > 0xffff
    ),
  "a variable's size that waits for the code": ({ program: { statements } }) =>
    statements.find(({ inDataArea, body }) => inDataArea && body.kind === "block" && body.late),
  "a negated label before PCR": ({ program: { statements } }) =>
    statements.find(({ frame, index, address }) =>
      typeof address !== "number" && /\s[[<>]*-[a-z_]\w*,pcr/i.test(frame.text(index))
    ),
  "an EQU of a local name that another scope has": localOfAnotherScope,
  "an unused EQU of an undefined name, in lwmod": undefinedInModule,
  "ALIGN at a negative address, or after an open size in a section": alignAtOddAddress,
  "a difference of labels after a switch to forwardrefmax": offsetAfterSwitch,
  "(*) in a sum, at an unknown address": hereInBrackets,
  "INCLUDEBIN with a length that is defined later": includedPart,
  "EXITM": exitAmongLocals,
  "the sum of two later labels of one address": ({ program }) =>
    program.fixups.find(({ value }) =>
      typeof value !== "number" &&
      value.terms.some(({ atom, factor }) =>
        atom.kind === "base" ? Math.abs(factor) > 1 : factor === 0x101
      )
    )?.statement,
};
