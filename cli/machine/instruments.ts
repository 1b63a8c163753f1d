import { toBytes } from "../../lib/files/text.ts";
import type { Host } from "../shell/host.ts";
import { writeOutputs } from "../shell/outputs.ts";
import type { MachineSettings } from "./options.ts";
import { Profile } from "./profile.ts";
import { foldedStacks, profileTables } from "./profile_report.ts";
import type { Session } from "./session.ts";
import { Trace } from "./trace.ts";

/** The trace and the profile, as far as the options ask for them. */
export class Instruments {
  readonly trace: Trace | undefined;
  readonly #profile: Profile | undefined;
  readonly #inputs = new Set<string>();

  constructor(private readonly settings: MachineSettings, private readonly host: Host) {
    if (settings.trace) this.trace = new Trace(host);
    if (settings.profile || settings.flame) this.#profile = new Profile();
  }

  /** Watches the session for as long as `run` takes. */
  measure<Result>(session: Session, run: () => Result): Result {
    for (const input of session.places.program.inputs) this.#inputs.add(input);
    this.trace?.watch(session);
    const finish = this.#profile?.watch(session);
    try {
      return run();
    } finally {
      this.trace?.flush();
      finish?.();
    }
  }

  /** Gives the profile, even of a run that failed: a game's loop ends only at the cycle limit. */
  conclude(): void {
    const { settings: { profile, flame }, host } = this;
    if (!this.#profile?.cycles) return;
    if (profile) host.stderr(profileTables(this.#profile));
    if (!flame) return;
    writeOutputs(
      [{ path: flame, bytes: toBytes(foldedStacks(this.#profile)) }],
      [...this.#inputs],
      host,
    );
  }
}
