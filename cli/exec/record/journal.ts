// The calls of one run, in order. It is a file, so that a nested `lwts exec` can add to it.
import { attempt } from "../../../lib/files/disk_system.ts";

/** Lists the journals of all the runs that we are inside of, as PATH lists folders. */
export const JOURNALS_VARIABLE = "LWTS_JOURNALS";

/** A call, and what it did if we served it. */
export interface JournalEntry {
  tool: string;
  args: string[];
  folder: string;
  /** The full paths of the files that it read. */
  inputs: string[];
  /** Whether it was to change an archive, and found none. */
  startedArchive: boolean;
}

export function addToJournals(journals: readonly string[], entry: JournalEntry): void {
  for (const path of journals) {
    // An outer run may be over, and its folder gone.
    attempt(() => Deno.writeTextFileSync(path, `${JSON.stringify(entry)}\n`, { append: true }));
  }
}

export function readJournal(path: string): JournalEntry[] {
  const lines = attempt(() => Deno.readTextFileSync(path))?.split("\n") ?? [];
  return lines.flatMap((line) => attempt((): JournalEntry => JSON.parse(line)) ?? []);
}
