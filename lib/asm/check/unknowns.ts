// After reading: every name that a value waits for must have turned up.
import { type Details, type Problems, SYMBOLS } from "../model/problems.ts";
import type { Parsed, Unknown } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { type Site, spanAt } from "../source/frame.ts";
import { NUMERIC_LABEL } from "../source/labels.ts";
import { IMPORT_UNDEFINED_EXPORT, UNDEFINED_IS_IMPORT } from "../source/pragmas.ts";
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

function describeUndefined(site: Site, link: Link): Details {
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
  return { ...details, link };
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

  #checkExports(): void {
    const { program, problems } = this;
    const { symbols } = program;
    for (const { site, name } of program.exports) {
      if (symbols.find(name, GLOBAL)) continue;
      if (site.pragmas & IMPORT_UNDEFINED_EXPORT) {
        this.importer.addImport(name);
        continue;
      }
      problems.report(SYMBOLS, site, "undefined-export");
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

  /** LWTOOLS names every line that lacks a value. A reader wants only the name, where it is. */
  #reportUndefined(user: Site, link: Link): void {
    const { problems, settings } = this;
    if (this.#marked.has(link)) return;
    const atName = settings.analyze || settings.warnings.size > 0;
    if (atName) this.#marked.add(link);
    const site = atName && link.place ? link.place : user;
    problems.report(SYMBOLS, site, "undefined-symbol", describeUndefined(site, link));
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
