// Counts where the cycles go. A JSR counts for the caller, and an RTS for the routine.
import type { Call } from "./call_stack.ts";
import type { Session } from "./session.ts";

export interface RoutineCost {
  name: string;
  calls: number;
  own: number;
  /** With all that it calls. The inner calls of a recursion do not count again. */
  total: number;
}

export interface LineCost {
  place: string;
  text: string;
  runs: number;
  cycles: number;
}

/** A chain of calls, and the cycles in its last routine. */
interface Chain {
  /** The names, joined as in a file of folded stacks. */
  path: string;
  depth: number;
  cycles: number;
  longer: Map<RoutineCost, Chain>;
}

interface Activation {
  routine: RoutineCost;
  chain: Chain;
  /** The cycles at its entry, unless the routine was already running. */
  since: number | undefined;
}

/** Calls below this depth count for their caller in the flame graph. */
const DEEPEST_CHAIN = 100;

function entryIn<Key, Entry>(map: Map<Key, Entry>, key: Key, make: () => Entry): Entry {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

/** The costs of one run, or of all the tests. */
export class Profile {
  cycles = 0;
  readonly routines = new Map<string, RoutineCost>();
  readonly lines = new Map<string, LineCost>();
  readonly chains: Chain[] = [];
  readonly #root: Chain = { path: "", depth: 0, cycles: 0, longer: new Map() };

  /** Returns what must be called when the session has ended. */
  watch(session: Session): () => void {
    const { simulator, places, stack } = session;
    const runs = new Float64Array(0x10000);
    const cycles = new Float64Array(0x10000);
    const active: Activation[] = [];
    const running = new Set<RoutineCost>();
    const enter = (call: Call): void => {
      const name = places.labels.near(call.routine) || places.labels.exact(call.routine);
      const routine = entryIn(this.routines, name, () => ({ name, calls: 0, own: 0, total: 0 }));
      const since = running.has(routine) ? undefined : simulator.cycles;
      routine.calls++;
      running.add(routine);
      active.push({ routine, chain: this.#chainTo(routine, active.at(-1)), since });
    };
    const leave = (): void => {
      const { routine, since } = active.pop()!;
      if (since === undefined) return;
      routine.total += simulator.cycles - since;
      running.delete(routine);
    };
    let address = simulator.pc;
    enter(stack.current);
    session.watchers.push((isInstruction, { left, entered }) => {
      // A wait, and the way to a handler, count for the instruction before them.
      if (isInstruction) runs[address = simulator.start]++;
      const { routine, chain } = active[active.length - 1];
      cycles[address] += simulator.spent;
      routine.own += simulator.spent;
      chain.cycles += simulator.spent;
      left.forEach(leave);
      if (entered) enter(entered);
    });
    return () => {
      while (active.length > 0) leave();
      cycles.forEach((spent, at) => spent > 0 && this.#addLine(session, at, runs[at], spent));
    };
  }

  #chainTo(routine: RoutineCost, caller: Activation | undefined): Chain {
    const chain = caller?.chain ?? this.#root;
    if (caller?.routine === routine || chain.depth >= DEEPEST_CHAIN) return chain;
    return entryIn(chain.longer, routine, () => {
      const path = caller ? `${chain.path};${routine.name}` : routine.name;
      this.chains.push({ path, depth: chain.depth + 1, cycles: 0, longer: new Map() });
      return this.chains.at(-1)!;
    });
  }

  /** All the expansions of a macro's line count as that line. */
  #addLine({ places, simulator }: Session, address: number, runs: number, cycles: number): void {
    const source = places.lineAt(address);
    const [written, text] = places.source(address, simulator);
    const place = source ? written : places.name(address);
    const line = entryIn(this.lines, place, () => ({ place, text, runs: 0, cycles: 0 }));
    // A convenience is several instructions, and one run of its line.
    if (source?.kind !== "code" || source.address === address) line.runs += runs;
    line.cycles += cycles;
    this.cycles += cycles;
  }
}
