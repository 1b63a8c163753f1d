// The options that `lwts run` and `lwts test` share.
import { count } from "../../lib/machine/describe.ts";
import { LWASM_OPTIONS, lwasmDefaults, type LwasmSettings } from "../commands/lwasm_options.ts";
import { type Option, UsageError } from "../shell/options.ts";

export interface MachineSettings extends LwasmSettings {
  /** `undefined` unless it was given. */
  maxCycles: number | undefined;
  native: boolean;
  /** The cycles from one IRQ to the next. */
  irqPeriod: number;
  trace: boolean;
  profile: boolean;
  flame: string | undefined;
  /** The objects and archives to link a source with. */
  linked: string[];
}

export function machineDefaults(): MachineSettings {
  return {
    ...lwasmDefaults(),
    maxCycles: undefined,
    native: false,
    irqPeriod: Infinity,
    trace: false,
    profile: false,
    flame: undefined,
    linked: [],
  };
}

/** A trace has a line for about every fourth cycle. */
const MAX_TRACED_CYCLES = 1_000_000;

export function cycleLimit({ maxCycles, trace }: MachineSettings, usual: number): number {
  return maxCycles ?? (trace ? MAX_TRACED_CYCLES : usual);
}

const MULTIPLES: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

/** 0 stands for never. */
function parseCycles(text: string): number {
  const [, digits, multiple] = /^(\d[\d_,]*(?:e\d+)?)([kmg]?)$/.exec(text.toLowerCase()) ?? [];
  if (!digits) {
    throw new UsageError(`Invalid number of cycles: ${text}`, "write one such as 14934 or 50M");
  }
  return Number(digits.replace(/[_,]/g, "")) * MULTIPLES[multiple] || Infinity;
}

/** lwasm's options that only choose what it writes. A Makefile's flags may well hold them. */
const WITHOUT_EFFECT =
  /^((no-)?output|list.*|symbol.*|tabs|map|dep.*|preprocess|unicorns|debug|size)$/;

export function machineOptions(usualLimit: number): Option<MachineSettings>[] {
  return [
    {
      long: "max-cycles",
      value: "N",
      help: `Fail after N cycles (default: ${count(usualLimit)}, or ${
        count(MAX_TRACED_CYCLES)
      } under --trace; 0 for no limit)`,
      apply: (settings, text) => settings.maxCycles = parseCycles(text),
    },
    {
      long: "trace",
      help: "Show each step on standard error",
      apply: (settings) => settings.trace = true,
    },
    {
      long: "profile",
      help: "Show the cycles of each routine and the hottest lines on standard error",
      apply: (settings) => settings.profile = true,
    },
    {
      long: "flame",
      value: "FILE",
      help: "Write the profile as folded stacks, for speedscope or flamegraph.pl",
      apply: (settings, path) => settings.flame = path,
    },
    {
      long: "native",
      help: "Start the 6309 in native mode",
      apply: (settings) => settings.native = true,
    },
    {
      long: "irq",
      value: "N",
      help: "Ask for an IRQ every N cycles; SYNC then waits for it",
      apply: (settings, text) => settings.irqPeriod = parseCycles(text),
    },
    {
      long: "link",
      value: "FILE",
      help: "Assemble as with --obj, and link with this object or .a archive; may be given again",
      apply: (settings, path) => settings.linked.push(path),
    },
    ...LWASM_OPTIONS.filter(({ long }) => !WITHOUT_EFFECT.test(long))
      .map((option) => ({
        ...option,
        help: option.help.replace(/^Write.*/, `The same as --format=${option.long}`),
      })),
    ...LWASM_OPTIONS.filter(({ long }) => WITHOUT_EFFECT.test(long))
      .map((option) => ({ ...option, help: "Accepted, and has no effect", apply(): void {} })),
  ];
}
