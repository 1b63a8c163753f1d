// All that goes through a vector: interrupts, SWI and the 6309's traps, and the waits for them.
import { hex } from "../files/text.ts";
import { Fault, type Processor } from "./processor.ts";
import { CC_BIT, PC_BIT, pullList, pushList, W_BIT } from "./stack.ts";
import {
  ENTIRE,
  FIRQ_MASK,
  FIRQ_SAVES_ALL,
  IRQ_MASK,
  TRAPPED_DIVISION,
  TRAPPED_ILLEGAL,
} from "./status.ts";

/** A reason to go through a vector. */
export interface Cause {
  name: string;
  vector: number;
  /** The interrupts that its handler starts with masked. */
  masks: number;
  /** The code of the fault if there is no handler. */
  code: string;
}

function cause(name: string, vector: number, masks = 0, code = "no-handler"): Cause {
  return { name, vector, masks, code };
}

const BOTH_MASKS = IRQ_MASK | FIRQ_MASK;
export const SWI: Cause = cause("SWI", 0xfffa, BOTH_MASKS);
export const SWI2: Cause = cause("SWI2", 0xfff4);
export const SWI3: Cause = cause("SWI3", 0xfff2);
const NMI = cause("NMI", 0xfffc, BOTH_MASKS);
const FIRQ = cause("FIRQ", 0xfff6, BOTH_MASKS);
const IRQ = cause("IRQ", 0xfff8, IRQ_MASK);
const ILLEGAL = cause("Illegal instruction", 0xfff0, 0, "illegal-instruction");
const DIVISION = cause("Division by zero", 0xfff0, 0, "division-by-zero");

/** The bits of `signals`. A request that can be masked has the bit of its mask. */
export const REQUESTS = { irq: IRQ_MASK, firq: FIRQ_MASK, nmi: 0x100 } as const;
export const IN_SYNC = 0x200;
export const IN_CWAI = 0x400;
const ANY_REQUEST = REQUESTS.irq | REQUESTS.firq | REQUESTS.nmi;

/** The cycles of an interrupt, besides one for each byte that it stacks. */
const ENTRY_TIME = 7;

function entireList(p: Processor): number {
  return p.native ? 0xff | W_BIT : 0xff;
}

/** Returns the number of bytes. */
function saveState(p: Processor, entire: boolean): number {
  p.setFlags(ENTIRE, entire ? ENTIRE : 0);
  return pushList(p, p.s, entire ? entireList(p) : PC_BIT | CC_BIT);
}

function requireHandler(p: Processor, { name, vector, code }: Cause): void {
  if (!p.guarded || !p.isBlank(vector) || !p.isBlank(vector + 1)) return;
  const why = code === "no-handler" ? `, with no handler's address at $${hex(vector, 4)}` : "";
  throw new Fault(code, name + why, p.start);
}

function goToHandler(p: Processor, { vector, masks }: Cause): void {
  p.cc |= masks;
  p.pc = p.read16(vector);
  p.flow = "interrupt";
}

/** Stacks the registers and goes to the handler. Returns the number of bytes. */
export function enter(p: Processor, cause: Cause, entire = true): number {
  requireHandler(p, cause);
  const stacked = saveState(p, entire);
  goToHandler(p, cause);
  return stacked;
}

/** `cycles` is the time until the 6309 sees that the instruction is illegal. */
export function trapIllegal(p: Processor, cycles: number): void {
  if (p.cpu === "6809") throw new Fault(ILLEGAL.code, ILLEGAL.name, p.start);
  p.cycles += cycles + ENTRY_TIME + enter(p, ILLEGAL);
  p.md |= TRAPPED_ILLEGAL;
}

export function trapDivision(p: Processor): void {
  enter(p, DIVISION);
  p.md |= TRAPPED_DIVISION;
}

export function returnFromInterrupt(p: Processor): void {
  pullList(p, p.s, CC_BIT);
  if (p.cc & ENTIRE) p.cycles += pullList(p, p.s, entireList(p) & ~(CC_BIT | PC_BIT));
  pullList(p, p.s, PC_BIT);
}

/** The requests that are not masked. */
export function liveRequests(p: Processor): number {
  return p.signals & ANY_REQUEST & ~(p.cc & BOTH_MASKS);
}

/** Whether only a new request can make it go on. A masked one ends SYNC, but not CWAI. */
export function isWaiting(p: Processor): boolean {
  if (p.signals & IN_SYNC) return (p.signals & ANY_REQUEST) === 0;
  return (p.signals & IN_CWAI) !== 0 && liveRequests(p) === 0;
}

/** CWAI, whose own time includes the way to the handler. */
export function awaitInterrupt(p: Processor): void {
  saveState(p, true);
  p.signals |= IN_CWAI;
  if (!isWaiting(p)) serveSignals(p);
}

/** Waits for a cycle, or takes an interrupt. Returns the cycles: 0 if there is neither to do. */
export function serveSignals(p: Processor): number {
  if (isWaiting(p)) return 1;
  const live = liveRequests(p);
  const isStacked = (p.signals & IN_CWAI) !== 0;
  if (live === 0) {
    // No device is there to be told that a masked request has been seen, so SYNC uses it up.
    if (p.signals & IN_SYNC) p.signals = 0;
    return 0;
  }
  const line = live & REQUESTS.nmi || live & REQUESTS.firq || live;
  const cause = line === REQUESTS.nmi ? NMI : line === REQUESTS.firq ? FIRQ : IRQ;
  p.signals &= ANY_REQUEST & ~line;
  if (!isStacked) {
    return ENTRY_TIME + enter(p, cause, cause !== FIRQ || (p.md & FIRQ_SAVES_ALL) !== 0);
  }
  requireHandler(p, cause);
  goToHandler(p, cause);
  return 1;
}
