import { describeRegisters } from "../../lib/machine/describe.ts";
import type { Host } from "../shell/host.ts";
import type { Session } from "./session.ts";

const TEXT_WIDTH = 54;
/** Lines are written in batches of about this many characters. */
const BATCH = 65536;

/** Writes a line for each step: the cycles so far, the instruction, and the registers after it. */
export class Trace {
  #pending = "";

  constructor(private readonly host: Host) {}

  watch(session: Session): void {
    const { simulator, places } = session;
    session.watchers.push((isInstruction, { entered }) => {
      const step = isInstruction
        ? places.describe(simulator.start, simulator)
        : entered
        ? "      (interrupt)"
        : "      (waiting)";
      const time = `${simulator.cycles}`.padStart(8) + ` +${simulator.spent}`.padEnd(5);
      this.#pending += `${time} ${step.padEnd(TEXT_WIDTH)} ${describeRegisters(simulator)}\n`;
      if (this.#pending.length > BATCH) this.flush();
    });
  }

  flush(): void {
    if (this.#pending !== "") this.host.stderr(this.#pending);
    this.#pending = "";
  }
}
