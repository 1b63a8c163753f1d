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

function findLong<Settings>(table: readonly Option<Settings>[], name: string): Option<Settings> {
  const option = table.find((each) => each.long === name);
  if (option) return option;
  const names = table.map((each) => each.long);
  const meant = nearestName(name, names) ?? names.find((each) => each.startsWith(name));
  throw new UsageError(`Unknown option '--${name}'`, meant && `did you mean --${meant}?`);
}

/**
 * Applies the options in order, and returns the other words. The syntax is that of LWTOOLS: short
 * options cluster, a long option's value follows `=`, and `--` ends the options.
 */
export function parseOptions<Settings>(
  table: readonly Option<Settings>[],
  args: readonly string[],
  settings: Settings,
): string[] {
  const words = [...args];
  const operands: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (word === "--") return operands.concat(words.slice(at + 1));
    if (!isOption(word)) {
      operands.push(word);
    } else if (word.startsWith("--")) {
      const [name] = word.slice(2).split("=", 1);
      const option = findLong(table, name);
      const value = word.slice(name.length + 3);
      if (value === "" && needsValue(option)) {
        throw new UsageError(`Option --${name} needs a value`, `write --${name}=${option.value}`);
      }
      option.apply(settings, value);
    } else {
      for (let letter = 1; letter < word.length; letter++) {
        const option = table.find((each) => each.short === word[letter]);
        if (!option) throw new UsageError(`Unknown option '-${word[letter]}'`);
        let value = option.value === undefined ? "" : word.slice(letter + 1);
        if (value === "" && needsValue(option)) {
          const next = words.findIndex((each, index) => index > at && !isOption(each));
          if (next < 0) throw new UsageError(`Option -${option.short} needs a value`);
          [value] = words.splice(next, 1);
        }
        option.apply(settings, value);
        if (option.value !== undefined) break;
      }
    }
  }
  return operands;
}

/** The member of `choices` that `value` names, in any letter case. */
export function choose<Choice extends string>(
  what: string,
  choices: readonly Choice[],
  value: string,
): Choice {
  const choice = choices.find((each) => each === value.toLowerCase());
  if (choice !== undefined) return choice;
  throw new UsageError(`Invalid ${what}: ${value}`, `choose from ${choices.join(", ")}`);
}
