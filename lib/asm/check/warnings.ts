// The named warnings that need the whole program, with its final addresses.
import { hex } from "../../files/text.ts";
import { addTo } from "../../groups.ts";
import { pageOf } from "../layout/sizing.ts";
import { type Problems, RANGES } from "../model/problems.ts";
import type { Program, StrayAddress } from "../model/program.ts";
import { isRelocatable, type Settings } from "../model/settings.ts";
import type { Statement } from "../model/statement.ts";
import { outsidePage, spell } from "../model/wording.ts";
import { type Place, type Site, spanAt } from "../source/frame.ts";
import { withoutBases } from "../value/section.ts";
import { checkDefines, checkRemarks } from "./advice/lost_lines.ts";
import { lineAt, lineText } from "./advice/line_text.ts";

const MEMORY_SIZE = 0x10000;
/** BASIC's variables and hooks lie below this. */
const HOOKS_END = 0x400;
const ROM_START = 0x8000;
/** Many programs load DP and write `<` throughout, with no SETDP. So many lines are no slip. */
const LINES_OF_A_HABIT = 3;

interface Located {
  statement: Statement;
  address: number;
  /** The ORG that it follows. */
  origin: Statement | undefined;
}

function locatedStatements(program: Program): Located[] {
  const placed: Located[] = [];
  let origin: Statement | undefined;
  for (const statement of program.statements) {
    if (statement.body.kind === "origin") origin = statement;
    const address = program.evaluator.reduce(statement.address);
    if (typeof address === "number" && statement.size > 0) {
      placed.push({ statement, address, origin });
    }
  }
  return placed;
}

function checkOverlap(placed: readonly Located[], problems: Problems): void {
  if (placed[0]?.origin === placed.at(-1)?.origin) return;
  const owners = new Int32Array(MEMORY_SIZE).fill(-1);
  const reported = new Set<Statement | undefined>();
  placed.forEach(({ statement, address, origin }, index) => {
    const end = Math.min(address + statement.length, MEMORY_SIZE);
    for (let at = Math.max(address, 0); at < end; at++) {
      if (owners[at] >= 0 && !reported.has(origin)) {
        reported.add(origin);
        const notes = [{
          message: "the earlier bytes come from the line",
          span: spanAt(placed[owners[at]].statement),
        }];
        const help = "the later bytes overwrite them; move the ORG past their end";
        problems.report(RANGES, statement, "overlap", { suffix: `$${hex(at, 4)}`, notes, help });
      }
      owners[at] = index;
    }
  });
}

function checkOverflow(placed: readonly Located[], problems: Problems): void {
  const reported = new Set<Statement | undefined>();
  for (const { statement, address, origin } of placed) {
    const end = address + statement.length;
    if (statement.length === 0 || end <= MEMORY_SIZE || reported.has(origin)) continue;
    // Data that was never given an address is a file to be read in parts, such as a picture.
    if (origin === undefined && statement.body.kind === "data") continue;
    reported.add(origin);
    const help = `its last byte would be at $${hex(end - 1, 4)}`;
    problems.report(RANGES, statement, "address-overflow", { help });
  }
}

/** A raw file has no addresses, so after an ORG it is right only if the ORG changed nothing. */
function checkRawLayout(placed: readonly Located[], problems: Problems): void {
  const first = placed.findIndex(({ statement }) => statement.length > 0);
  if (first < 0) return;
  let expected = placed[first].address;
  let shift = 0;
  const reported = new Set<Statement | undefined>();
  for (const { statement, address, origin } of placed.slice(first)) {
    if (statement.length > 0 && address - expected !== shift && origin && !reported.has(origin)) {
      reported.add(origin);
      shift = address - expected;
      const help =
        `what follows is meant for $${hex(address, 4)}, but will load at $${hex(expected, 4)}; ` +
        "pad with FILL, use PHASE, or choose --format=abs";
      problems.report(RANGES, origin, "raw-layout", { help });
    }
    expected += statement.size;
  }
}

function checkExports({ exports }: Program, problems: Problems): void {
  const first = new Map<string, Site>();
  for (const { name, site, implied } of exports) {
    if (implied) continue;
    const earlier = first.get(name);
    if (!earlier) first.set(name, site);
    else {
      const span = spanAt(earlier, earlier.operandStart, earlier.operandEnd);
      problems.report(RANGES, site, "duplicate-export", {
        notes: [{ message: "first exported", span }],
      });
    }
  }
}

function checkDirectPages({ strayAddresses }: Program, problems: Problems): void {
  const byPage = new Map<number, StrayAddress[]>();
  for (const stray of strayAddresses) addTo(byPage, pageOf(stray.address), stray);
  for (const [page, strays] of byPage) {
    if (strays.length >= LINES_OF_A_HABIT) continue;
    for (const { site, address, directPage } of strays) {
      problems.report(RANGES, site, "direct-page", {
        suffix: outsidePage(address, directPage),
        help: `drop the <, or declare the page with SETDP $${hex(page, 2)}`,
      });
    }
  }
}

function checkPrecedence({ rereadings, evaluator }: Program, problems: Problems): void {
  for (const { site, value, former } of rereadings) {
    const [now, then] = [value, former].map((each) => withoutBases(evaluator.reduce(each)));
    if (typeof now !== "number" || typeof then !== "number" || now === then) continue;
    const help = `it is ${spell(now)} now and was ${
      spell(then)
    }; add brackets to say which is meant`;
    problems.report(RANGES, site, "precedence", { help });
  }
}

/** LOADM sets the address for EXEC from the file, even if that is 0. Data needs none. */
function checkEntry(
  settings: Settings,
  program: Program,
  placed: readonly Located[],
  problems: Problems,
): void {
  if (program.entry || !/^(decb|dragon)$/.test(settings.format)) return;
  const stored = placed.filter(({ statement }) => statement.length > 0);
  const code = stored.find(({ statement }) => "instruction" in statement.body);
  // A file with bytes among BASIC's hooks starts itself, and one with code in ROM is a patch.
  if (!code || code.address >= ROM_START || stored.some(({ address }) => address < HOOKS_END)) {
    return;
  }
  const end = endLine(stored.at(-1)!.statement);
  const label = lineText(code.statement).label ?? `$${hex(code.address, 4)}`;
  problems.report(RANGES, end ?? code.origin ?? code.statement, "missing-entry", {
    help: `name the start address ${end ? "here" : "in a last line"}, as in: end ${label}`,
  });
}

/** The END that follows a statement, in its main file. */
function endLine(last: Site): Site | undefined {
  let place: Place = last;
  while (place.frame.caller) place = place.frame.caller;
  for (let index = place.index; index < place.frame.lines.length; index++) {
    const { site, mnemonic } = lineAt({ frame: place.frame, index });
    if (mnemonic === "end") return site;
  }
}

export function checkWholeProgram(settings: Settings, program: Program, problems: Problems): void {
  const { warnings, format } = settings;
  if (warnings.size === 0) return;
  if (warnings.has("duplicate-export")) checkExports(program, problems);
  checkDirectPages(program, problems);
  checkPrecedence(program, problems);
  if (warnings.has("define-value")) checkDefines(settings, program, problems);
  if (isRelocatable(format) || (format === "os9" && !warnings.has("address-overflow"))) return;
  const placed = locatedStatements(program);
  if (warnings.has("address-overflow")) checkOverflow(placed, problems);
  // Modules each start at 0, wherever they load.
  if (format === "os9" || placed.some(({ statement }) => statement.body.kind === "module-header")) {
    return;
  }
  if (format !== "raw" && warnings.has("overlap")) checkOverlap(placed, problems);
  if (warnings.has("foreign-syntax")) checkRemarks(program, problems);
  if (warnings.has("missing-entry")) checkEntry(settings, program, placed, problems);
  if (format === "raw" && warnings.has("raw-layout")) checkRawLayout(placed, problems);
}
