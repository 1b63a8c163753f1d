// After reading: every name that a value waits for must have turned up.
import type { Note } from "../../diagnostics/diagnostic.ts";
import { nearestName } from "../../diagnostics/nearest.ts";
import { type Details, type Problems, SYMBOLS } from "../model/problems.ts";
import type { Parsed, Unknown } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { type Site, spanAt } from "../source/frame.ts";
import { NUMERIC_LABEL } from "../source/labels.ts";
import { IMPORT_UNDEFINED_EXPORT, UNDEFINED_IS_IMPORT } from "../source/pragmas.ts";
import type { SymbolEntry } from "../value/symbols.ts";
import {
  type Atom,
  atomsOf,
  GLOBAL,
  hasNames,
  isDivision,
  type Link,
  type Operation,
  type Value,
} from "../value/value.ts";

/** A name with no value, or a division by zero. */
type Fault = Link | Operation;

/** One line rarely has more, and a value built on many others must not carry all of theirs. */
const MOST_FAULTS = 100;
/** How many names may be compared, in all, in search of the ones that were meant. */
const MOST_COMPARISONS = 1_000_000;

/** Finds the faults in values, without walking any part of them twice. */
class FaultFinder {
  readonly #known = new Map<Atom, Fault[]>();

  find(value: Value): Fault[] {
    const stack = this.#unwalked(value);
    for (let node; (node = stack.at(-1));) {
      const parts = this.#known.has(node)
        ? []
        : [...this.#unwalked(node.left), ...this.#unwalked(node.right)];
      if (parts.length > 0) {
        stack.push(...parts);
        continue;
      }
      const own = isDivision(node.operator) && node.right === 0 ? [node] : [];
      this.#known.set(
        node,
        [...this.#direct(node.left), ...this.#direct(node.right), ...own].slice(0, MOST_FAULTS),
      );
      stack.pop();
    }
    return this.#direct(value);
  }

  #unwalked(value: Value): Operation[] {
    const unwalked: Operation[] = [];
    for (const { atom } of typeof value === "number" ? [] : value.terms) {
      if (atom.kind === "operation" && !this.#known.has(atom)) unwalked.push(atom);
    }
    return unwalked;
  }

  #direct(value: Value): Fault[] {
    const faults: Fault[] = [];
    for (const { atom } of typeof value === "number" ? [] : value.terms) {
      if (atom.kind === "link") faults.push(atom);
      else faults.push(...this.#known.get(atom) ?? []);
    }
    return faults;
  }
}

function outOfScope(program: Parsed, link: Link): Details | undefined {
  const distance = (symbol: SymbolEntry): number => Math.abs(symbol.scope - link.scope);
  const [nearest] = program.symbols.all.filter(({ name, scope }) =>
    name === link.name && scope !== GLOBAL
  )
    .sort((a, b) => distance(a) - distance(b));
  if (!nearest?.frame) return undefined;
  const notes: Note[] = [{
    message: "it is local to another scope, and defined",
    span: spanAt({ frame: nearest.frame, index: nearest.index }),
  }];
  if (nearest.frame.kind === "macro" || link.place?.frame.kind === "macro") {
    return { notes, help: "each call of a macro has its own local symbols; use a global one" };
  }
  const end = program.scopeEnds.get(Math.min(nearest.scope, link.scope));
  const isBlank = end?.frame.text(end.index).trim() === "";
  if (end) {
    notes.push({
      message: `the scope was ended by the ${isBlank ? "blank " : ""}line`,
      span: spanAt(end),
    });
  }
  return { notes, help: isBlank ? "remove the blank line, or put a * or ; on it" : undefined };
}

/** Suggests the defined name that `name` is most likely a misspelling of. */
function misspelling(program: Parsed, name: string, scope: number): string | undefined {
  const { symbols } = program;
  const visible = symbols.all.filter((symbol) => symbol.scope === GLOBAL || symbol.scope === scope);
  const names = [...visible.map((symbol) => symbol.name), ...symbols.importNames()];
  const meant = nearestName(name, names);
  if (meant !== undefined || scope === GLOBAL) return meant;
  return nearestName(name, symbols.all.map((symbol) => symbol.name));
}

function describeUndefined(program: Parsed, site: Site, link: Link, explains: boolean): Details {
  const { name, place, column } = link;
  const span = { start: column, end: column + name.length };
  const isHere = place?.frame === site.frame && place.index === site.index;
  const details: Details = isHere || !place ? { suffix: name, ...span } : {
    suffix: name,
    notes: [{ message: "needed for the value", span: spanAt(place, span.start, span.end) }],
  };
  if (name === "<" || name === ">") {
    return { ...details, help: `no line ${name === "<" ? "above" : "below"} has ! as its label` };
  }
  if (NUMERIC_LABEL.test(name)) {
    const [letter, side] = link.scope === 0 ? ["b", "above"] : ["f", "below"];
    return { ...details, suffix: name + letter, help: `no line ${side} has ${name} as its label` };
  }
  if (!explains) return details;
  const scoping = link.scope === GLOBAL ? undefined : outOfScope(program, link);
  if (scoping) {
    return { ...details, ...scoping, notes: [...details.notes ?? [], ...scoping.notes!] };
  }
  const meant = misspelling(program, name, link.scope);
  if (meant === undefined) return details;
  const isVisible = [link.scope, GLOBAL].some((scope) => program.symbols.find(meant, scope)) ||
    program.symbols.findImport(meant) !== undefined;
  if (!isVisible) {
    return { ...details, help: `did you mean ${meant}? It is local to another scope` };
  }
  const fix = isHere ? { ...span, replacement: meant } : undefined;
  return { ...details, help: `did you mean ${meant}?`, fix };
}

/** Whether a value is only another name. No build has a circle of those, as LWTOOLS hangs on it. */
function isAlias(value: Value): boolean {
  if (typeof value === "number" || value.constant !== 0 || value.terms.length > 1) return false;
  return value.terms[0].factor === 1 && value.terms[0].atom.kind === "link";
}

/** Turns undefined names into imports where a pragma asks for that, and reports the rest. */
export class UnknownChecker {
  readonly #finder = new FaultFinder();
  /** The names whose circular definitions have been reported. */
  readonly #circles = new Set<string>();
  /** Where each circle is made. As in LWTOOLS, `a equ a+1` is harmless until a line needs it. */
  readonly #circleSites = new Map<string, Site>();
  readonly #marked = new Set<Link>();
  #comparisons = 0;

  constructor(
    private readonly settings: Settings,
    private readonly program: Parsed,
    private readonly importer: { addImport(name: string): void },
    private readonly problems: Problems,
  ) {}

  check(): void {
    const { unknowns } = this.program;
    if (this.settings.format === "obj") this.#checkExports();
    // Definitions come first, so that a circle is reported where it is made.
    for (const optional of [true, false]) {
      for (const unknown of unknowns) if (unknown.optional === optional) this.#checkValue(unknown);
    }
  }

  #mayExplain(): boolean {
    if (!this.problems.explains || this.#comparisons > MOST_COMPARISONS) return false;
    this.#comparisons += this.program.symbols.all.length;
    return true;
  }

  #checkExports(): void {
    const { program, problems } = this;
    const { symbols } = program;
    for (const { site, name } of program.exports) {
      if (symbols.find(name, GLOBAL)) continue;
      if (site.pragmas & IMPORT_UNDEFINED_EXPORT) {
        this.importer.addImport(name);
        continue;
      }
      const meant = this.#mayExplain() ? misspelling(program, name, GLOBAL) : undefined;
      problems.report(SYMBOLS, site, "undefined-export", {
        help: meant && `did you mean ${meant}?`,
      });
    }
  }

  #checkValue({ site, value, optional }: Unknown): void {
    const { program, problems } = this;
    const reduced = program.evaluator.reduce(value);
    if (!hasNames(reduced)) return;
    const imports = this.settings.format === "obj" && site.pragmas & UNDEFINED_IS_IMPORT;
    const reported = new Set<string>();
    let faults = this.#finder.find(reduced);
    // The list is cut short, which will do for messages but not for imports.
    if (imports && !optional && faults.length >= MOST_FAULTS) {
      faults = [...faults, ...atomsOf(reduced).filter((atom) => atom.kind === "link")];
    }
    for (const fault of faults) {
      const isCircle = fault.kind === "link" && fault.circular;
      if (optional && !isCircle) continue;
      const key = fault.kind === "link" ? fault.name : "/";
      if (reported.has(key)) continue;
      reported.add(key);
      if (isCircle) this.#checkCircle(site, fault, !optional || isAlias(reduced));
      else if (fault.kind === "operation") problems.report(SYMBOLS, site, "division-by-zero");
      else if (imports && !/^([<>]|\d+)$/.test(key)) this.importer.addImport(fault.name);
      else this.#reportUndefined(site, fault);
    }
  }

  /** A build names every line that lacks a value. An editor marks only the name, where it is. */
  #reportUndefined(user: Site, link: Link): void {
    const { program, problems, settings } = this;
    if (this.#marked.has(link)) return;
    if (settings.analyze) this.#marked.add(link);
    const site = settings.analyze && link.place ? link.place : user;
    const details = describeUndefined(program, site, link, this.#mayExplain());
    problems.report(SYMBOLS, site, "undefined-symbol", details);
  }

  #checkCircle(user: Site, { name, scope }: Link, matters: boolean): void {
    const key = `${name} ${scope}`;
    const site = this.#circleSites.get(key) ?? user;
    this.#circleSites.set(key, site);
    if (!matters || this.#circles.has(key)) return;
    this.#circles.add(key);
    const help = "a symbol that is to change must be defined with SET, and first without itself";
    this.problems.report(SYMBOLS, site, "circular-definition", { suffix: `(${name})`, help });
  }
}
