// Single steps that were recorded from emulators. See vectors/README.md.
import { Buffer } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { machine } from "../../mod.ts";

export interface Vector {
  source: string;
  /** An interrupt that is asked for before the step. */
  interrupt?: "irq" | "firq" | "nmi";
  before: Record<string, number>;
  memory: Record<string, string>;
  after: Record<string, number>;
  memoryAfter: Record<string, string>;
  cycles: number | null;
}

export function readVectors(url: URL): Vector[] {
  const text = new TextDecoder().decode(gunzipSync(Deno.readFileSync(url)));
  return text.trimEnd().split("\n").map((line) => JSON.parse(line));
}

function put(memory: Uint8Array, runs: Record<string, string>) {
  for (const [address, digits] of Object.entries(runs)) {
    memory.set(digits.match(/../g)!.map((pair) => parseInt(pair, 16)), Number(address));
  }
}

/** How the step on our machine differs from the record: in registers, in any byte, or in time. */
export function differences(vector: Vector, cpu: "6809" | "6309"): string[] {
  const m = machine({ cpu });
  Object.assign(m.registers, vector.before);
  put(m.memory, vector.memory);
  const expected = m.memory.slice();
  put(expected, vector.memoryAfter);
  if (vector.interrupt) m.interrupt(vector.interrupt);
  const cycles = m.step();
  const found = Object.entries(vector.after).flatMap(([name, value]) => {
    const actual = m.registers[name as keyof typeof m.registers];
    return actual === value ? [] : [`${name} is ${actual.toString(16)}, not ${value.toString(16)}`];
  });
  if (Buffer.compare(m.memory, expected) !== 0) found.push("memory differs");
  if (cycles !== (vector.cycles ?? cycles)) found.push(`${cycles} cycles, not ${vector.cycles}`);
  return found;
}
