import assert from "node:assert/strict";
import { type Cpu, INSTRUCTIONS } from "../../lib/cpu/instructions.ts";
import { bytesOf, trial } from "./trials.ts";

const WORDS = [0, 1, 5, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0x80ff, 0xa55a, 0xff00, 0xffff];
const [C, V, Z, N] = [1, 2, 4, 8];

type State = Record<string, number>;

/** What the name says, as the registers and flags (`c`, `v`, `z`, `n`) that it leaves. */
type Meaning = (before: State) => State;

function signs(value: number, bits: number) {
  return { z: Number(value === 0), n: Number(value >= 2 ** (bits - 1)) };
}

/** The meanings of the operations on a register. A shift in two halves promises only its carry. */
function onRegister(name: string, bits: number): Record<string, Meaning> {
  const size = 2 ** bits;
  const left: Meaning = ({ [name]: r }) => ({ [name]: r * 2 % size, c: Number(r >= size / 2) });
  return {
    [`asl${name}`]: left,
    [`lsl${name}`]: left,
    [`lsr${name}`]: ({ [name]: r }) => ({ [name]: Math.floor(r / 2), c: r % 2 }),
    [`asr${name}`]: ({ [name]: r }) => ({
      [name]: Math.floor(r / 2) + (r >= size / 2 ? size / 2 : 0),
      c: r % 2,
    }),
    [`clr${name}`]: () => ({ [name]: 0, ...signs(0, bits), v: 0, c: 0 }),
    [`com${name}`]: ({ [name]: r }) => ({ [name]: size - 1 - r, c: 1 }),
    [`tst${name}`]: ({ [name]: r }) => ({ ...signs(r, bits), v: 0 }),
    [`neg${name}`]: ({ [name]: r }) => {
      const result = (size - r) % size;
      const flags = { ...signs(result, bits), v: Number(r === size / 2), c: Number(r !== 0) };
      return { [name]: result, ...name === "q" ? {} : flags };
    },
  };
}

const step = (name: string, by: number): Meaning => (before) => ({
  [name]: before[name] + by & 0xffff,
});
const clear = (mask: number): Meaning => ({ cc }) => ({ cc: cc & ~mask });
const set = (mask: number): Meaning => ({ cc }) => ({ cc: cc | mask });

const MEANINGS: Record<string, Meaning> = {
  ...onRegister("d", 16),
  ...onRegister("e", 8),
  ...onRegister("f", 8),
  ...onRegister("w", 16),
  ...onRegister("q", 32),
  aba: ({ a, b }) => ({ a: a + b & 0xff, c: Number(a + b > 0xff), ...signs(a + b & 0xff, 8) }),
  sba: ({ a, b }) => ({ a: a - b & 0xff, c: Number(a < b), ...signs(a - b & 0xff, 8) }),
  cba: ({ a, b }) => ({ c: Number(a < b), ...signs(a - b & 0xff, 8) }),
  tab: ({ a }) => ({ b: a, ...signs(a, 8), v: 0 }),
  tba: ({ b }) => ({ a: b, ...signs(b, 8), v: 0 }),
  tap: ({ a }) => ({ cc: a }),
  tpa: ({ cc }) => ({ a: cc }),
  tsx: ({ s }) => ({ x: s }),
  txs: ({ x }) => ({ s: x }),
  wai: ({ s, cc }) => ({ s: s - 12, cc: cc | 0x80 }),
  des: step("s", -1),
  dex: step("x", -1),
  dey: step("y", -1),
  ins: step("s", 1),
  inx: step("x", 1),
  iny: step("y", 1),
  clc: clear(C),
  clv: clear(V),
  cli: clear(0x10),
  clf: clear(0x40),
  clif: clear(0x50),
  sec: set(C),
  sev: set(V),
  sei: set(0x10),
  sef: set(0x40),
  seif: set(0x50),
};

function stateAfter(bytes: Uint8Array, cpu: Cpu, registers: State): State {
  const { a, b, d, e, f, w, x, y, u, s, dp, cc } = trial(bytes, cpu, registers).registers;
  const [c, v, z, n] = [C, V, Z, N].map((flag) => Number((cc & flag) !== 0));
  return { a, b, d, e, f, w, q: d * 0x10000 + w, x, y, u, s, dp, cc, c, v, z, n };
}

/** The registers that share bits with each. */
const OVERLAPS: Record<string, string> = {
  a: "adq",
  b: "bdq",
  d: "abdq",
  e: "ewq",
  f: "fwq",
  w: "efwq",
  q: "abdefwq",
};

for (const { mnemonic, syntax, extension } of INSTRUCTIONS) {
  if (!extension || extension === "emuext" || syntax !== "inherent") continue;
  const cpu = extension === "6309conv" ? "6309" : "6809";
  Deno.test(`${mnemonic} under ${extension} does what its name says, and no more`, () => {
    const bytes = bytesOf(mnemonic, cpu);
    for (const d of WORDS) {
      for (const w of cpu === "6309" ? WORDS : [0]) {
        for (const cc of [0x00, 0xff]) {
          const before = stateAfter(new Uint8Array(), cpu, { d, w, cc });
          const after = stateAfter(bytes, cpu, { d, w, cc });
          const meant = MEANINGS[mnemonic](before);
          const touched = Object.keys(meant).flatMap((name) => [...OVERLAPS[name] ?? []]);
          const kept = "a b e f x y u s dp".split(" ").filter((name) => !touched.includes(name));
          const expected = {
            ...Object.fromEntries(kept.map((name) => [name, before[name]])),
            ...meant,
          };
          assert.deepEqual(after, { ...after, ...expected });
        }
      }
    }
  });
}
