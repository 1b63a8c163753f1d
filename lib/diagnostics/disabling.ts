// The comments `lwts-disable NAME` and `lwts-enable NAME`, in a source or a link script.
import { warningsNamed } from "./warnings.ts";

/** The lines of a file. An array will do. */
interface Text {
  readonly length: number;
  at(index: number): string | undefined;
}

interface Switch {
  index: number;
  disables: boolean;
  /** Whether it follows a statement, and so is for that line alone. */
  trails: boolean;
  names: readonly string[];
}

const SWITCH = /[\s;*#]lwts-(dis|en)able(?![\w-])[ \t]*((?:[a-z-]+(?:, *)?)*)/;
/** A comment that has its line to itself, but for a line number. */
const WHOLE_LINE = /^\d*\s*[;*#]/;

const known = new WeakMap<Text, Switch[]>();

function switchesIn(text: Text): Switch[] {
  let switches = known.get(text);
  if (switches) return switches;
  known.set(text, switches = []);
  for (let index = 0; index < text.length; index++) {
    const line = text.at(index)!;
    const match = line.includes("lwts-") && SWITCH.exec(line);
    if (!match) continue;
    const names = (match[2] || "all").split(/, */).flatMap(warningsNamed);
    switches.push({ index, disables: match[1] === "dis", trails: !WHOLE_LINE.test(line), names });
  }
  return switches;
}

/** Whether a comment has the warning off at the line `index`, from 0; `undefined` if none speaks. */
export function isDisabled(name: string, text: Text, index: number): boolean | undefined {
  return switchesIn(text).findLast((each) =>
    (each.trails ? each.index === index : each.index <= index) && each.names.includes(name)
  )?.disables;
}
