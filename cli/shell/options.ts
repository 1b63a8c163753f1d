import { nearestName } from "../../lib/diagnostics/nearest.ts";

/** One row of a command's option table. `Settings` is what the options fill in. */
export interface Option<Settings> {
  long: string;
  short?: string;
  /** The value's name in the help. In square brackets it is optional, and must be attached. */
  value?: string;
  help: string;
  /** `value` is empty when none was given. Throws a `UsageError` for a bad one. */
  apply(settings: Settings, value: string): void;
}

/** A command line that cannot be carried out. */
export class UsageError extends Error {
  constructor(message: string, readonly help?: string) {
    super(message);
  }
}

function isOption(word: string): boolean {
  return word.startsWith("-") && word !== "-";
}

/** Whether the option cannot do without a value. */
export function needsValue(option: { value?: string }): boolean {
  return option.value !== undefined && !option.value.startsWith("[");
}

const SPELLINGS = new WeakMap<object, ReadonlyMap<string, unknown>>();

/** The option that is spelt `--long` or `-s`. One process may parse thousands of command lines. */
function spelt<Settings>(
  table: readonly Option<Settings>[],
  spelling: string,
): Option<Settings> | undefined {
  let options = SPELLINGS.get(table);
  if (!options) {
    const entries = table.flatMap((option) =>
      [`--${option.long}`, ...option.short ? [`-${option.short}`] : []].map((key) =>
        [key, option] as const
      )
    );
    SPELLINGS.set(table, options = new Map(entries.reverse()));
  }
  return options.get(spelling) as Option<Settings> | undefined;
}

/** A word without its `=` and value. */
function nameIn(word: string): string {
  const end = word.indexOf("=");
  return end < 0 ? word : word.slice(0, end);
}

function findLong<Settings>(table: readonly Option<Settings>[], name: string): Option<Settings> {
  const option = spelt(table, `--${name}`);
  if (option) return option;
  const names = table.map((each) => each.long);
  const meant = nearestName(name, names) ?? names.find((each) => each.startsWith(name));
  throw new UsageError(`Unknown option '--${name}'`, meant && `did you mean --${meant}?`);
}

/** The long option that a word with one dash spells, such as `--list=a` for `-list=a`. */
export function longMeant<Settings>(
  table: readonly Option<Settings>[],
  word: string,
): string | undefined {
  return spelt(table, `-${nameIn(word)}`) && `-${word}`;
}

function findShort<Settings>(table: readonly Option<Settings>[], letter: string): Option<Settings> {
  const option = spelt(table, `-${letter}`);
  if (option) return option;
  const meant = table.find(({ short }) => short?.toLowerCase() === letter.toLowerCase());
  throw new UsageError(
    `Unknown option '-${letter}'`,
    meant && `did you mean -${meant.short}, which is --${meant.long}?`,
  );
}

/** An option, the word that named it, and the value that it was given. */
export interface OptionUse<Settings> {
  word: string;
  option: Option<Settings>;
  value: string;
}

/**
 * Applies the options in order, and returns the other words. The syntax is that of LWTOOLS: short
 * options cluster, a long option's value follows `=`, and `--` ends the options.
 */
export function parseOptions<Settings>(
  table: readonly Option<Settings>[],
  args: readonly string[],
  settings: Settings,
  observe?: (use: OptionUse<Settings>) => void,
): string[] {
  const words = [...args];
  const operands: string[] = [];
  let at = 0;
  const use = (option: Option<Settings>, value: string): void => {
    option.apply(settings, value);
    observe?.({ word: words[at], option, value });
  };
  const useLong = (word: string): void => {
    const name = nameIn(word).slice(2);
    const option = findLong(table, name);
    const value = word.slice(name.length + 3);
    if (value !== "" || !needsValue(option)) return use(option, value);
    const next = words[at + 1];
    const meant = next === undefined || isOption(next) ? option.value : next;
    throw new UsageError(`Option --${name} needs a value`, `write --${name}=${meant}`);
  };
  const useShort = (word: string): void => {
    for (let letter = 1; letter < word.length; letter++) {
      const option = findShort(table, word[letter]);
      let value = option.value === undefined ? "" : word.slice(letter + 1);
      if (value === "" && needsValue(option)) {
        const next = words.findIndex((each, index) => index > at && !isOption(each));
        if (next < 0) throw new UsageError(`Option -${option.short} needs a value`);
        [value] = words.splice(next, 1);
      }
      use(option, value);
      if (option.value !== undefined) break;
    }
  };
  for (; at < words.length && words[at] !== "--"; at++) {
    const word = words[at];
    try {
      if (!isOption(word)) operands.push(word);
      else if (word.startsWith("--")) useLong(word);
      else useShort(word);
    } catch (thrown) {
      const meant = thrown instanceof UsageError && longMeant(table, word);
      throw meant ? new UsageError(thrown.message, `did you mean ${meant}?`) : thrown;
    }
  }
  return operands.concat(words.slice(at + 1));
}

/** The member of `choices` that `value` names, in any letter case. */
export function choose<Choice extends string>(
  what: string,
  choices: readonly Choice[],
  value: string,
): Choice {
  const choice = value.toLowerCase() as Choice;
  if (choices.includes(choice)) return choice;
  throw new UsageError(`Invalid ${what}: ${value}`, `choose from ${choices.join(", ")}`);
}
