// Our side of the pipes. What is said on them is in stub.ts.
import { attempt, reasonOf } from "../../lib/files/disk_system.ts";
import { toBytes, toByteString } from "../../lib/files/text.ts";
import { SLOTS } from "./stub.ts";

/** A piece of what a call prints. */
export interface Printed {
  stream: "out" | "err";
  bytes: Uint8Array;
}

/** What becomes of a call: it is done, or its stub is to start the ordinary tool. */
export type Reply = { status: number; printed: readonly Printed[] } | "ordinary";

/** A stub that waits for its reply. */
export interface Caller {
  request: Uint8Array;
  /** Whether it had to wait for a slow call, so that an idle core might serve it better. */
  isHeldUp: boolean;
  /**
   * To be called before anything is changed. It tells whether the caller is still there, and keeps
   * the caller from repeating the call should we die.
   */
  commit(): boolean;
}

type Answer = (caller: Caller) => Reply;

const BOTH_WAYS = { read: true, write: true };

/** With no reading end of our own, a write fails if the caller is dead. */
function openForWriting(pipe: string): Deno.FsFile {
  const reader = Deno.openSync(pipe, BOTH_WAYS);
  try {
    return Deno.openSync(pipe, { write: true });
  } finally {
    reader.close();
  }
}

function send(pipe: Deno.FsFile, line: string): boolean {
  return attempt(() => pipe.writeSync(toBytes(`${line}\n`))) !== undefined;
}

/** Takes the stubs' calls, one at a time. */
export class Switchboard {
  readonly #bell: Deno.FsFile;
  readonly #vacancy: Deno.FsFile;
  readonly #replies: ReadonlyMap<string, Deno.FsFile>;
  #heldUp = new Set<string>();
  #printedFiles = 0;
  #isOpen = true;

  /** @param slowMs A call that takes longer holds the others up. */
  constructor(private readonly folder: string, private readonly slowMs: number) {
    this.#bell = Deno.openSync(`${folder}/bell`, BOTH_WAYS);
    this.#vacancy = openForWriting(`${folder}/vacancy`);
    this.#replies = new Map(SLOTS.map((slot) => [slot, openForWriting(`${folder}/${slot}.reply`)]));
  }

  /** Serves until `close`. A stub that still waits then sees its pipe end. */
  async serve(answer: Answer): Promise<void> {
    const buffer = new Uint8Array(4096);
    try {
      for (let rest = ""; this.#isOpen;) {
        const count = await this.#bell.read(buffer) ?? 0;
        const lines = (rest + toByteString(buffer.subarray(0, count))).split("\n");
        rest = lines.pop()!;
        for (const line of lines) this.#hear(line, answer);
      }
    } finally {
      for (const pipe of [this.#bell, this.#vacancy, ...this.#replies.values()]) pipe.close();
    }
  }

  close(): void {
    this.#isOpen = false;
    // A read of a pipe cannot be cancelled, and ours may be waiting in the way of a write.
    attempt(() => {
      const bell = Deno.openSync(`${this.folder}/bell`, BOTH_WAYS);
      send(bell, "");
      bell.close();
    });
  }

  #hear(line: string, answer: Answer): void {
    const [word, name] = line.split(" ");
    if (word === "call") this.#take(name, answer);
    else if (word === "done") this.#free(name);
    else if (word === "shown") this.#remove(name);
    // By now the calls that were ahead of the one that waits are answered.
    else if (word === "wait") send(this.#vacancy, "");
  }

  #take(slot: string, answer: Answer): void {
    const pipe = this.#replies.get(slot)!;
    const request = attempt(() => Deno.readFileSync(`${this.folder}/${slot}.call`));
    const isHeldUp = this.#heldUp.has(slot);
    const started = performance.now();
    const reply = request
      ? answer({ request, isHeldUp, commit: () => send(pipe, "") })
      : "ordinary";
    if (performance.now() - started > this.slowMs) {
      const waiting = SLOTS.filter((each) =>
        each !== slot && attempt(() => Deno.lstatSync(`${this.folder}/${each}.call`))
      );
      this.#heldUp = new Set(waiting.slice(0, navigator.hardwareConcurrency - 1));
    }
    // A dead caller cannot give its slot back.
    if (!send(pipe, this.#spell(reply))) this.#free(slot);
  }

  #free(slot: string): void {
    this.#heldUp.delete(slot);
    this.#remove(`${slot}.call`);
  }

  #spell(reply: Reply): string {
    if (reply === "ordinary") return reply;
    const store = ({ stream, bytes }: Printed): string => {
      const name = `${this.#printedFiles++}.${stream}`;
      Deno.writeFileSync(`${this.folder}/${name}`, bytes);
      return name;
    };
    try {
      return [reply.status, ...reply.printed.map(store)].join(" ");
    } catch (thrown) {
      return `failed Cannot pass on its output through ${this.folder}: ${reasonOf(thrown)}`;
    }
  }

  #remove(name: string): void {
    attempt(() => Deno.removeSync(`${this.folder}/${name}`));
  }
}
