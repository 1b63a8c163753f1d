// Under `testmode`, a comment that starts with `;.` says what its line must give.
import type { Place } from "../source/frame.ts";

function expectation({ frame, index }: Place): string | undefined {
  const text = frame.text(index);
  const at = text.indexOf(";.");
  return at < 0 ? undefined : text.slice(at + 2);
}

/** The number after `;.E:`. */
export function expectedError(place: Place): number | undefined {
  const match = expectation(place)?.match(/^E:(\d*)/);
  return match ? Number(match[1]) : undefined;
}

/** The digits after `;.`, in lower case. */
export function expectedBytes(place: Place): string | undefined {
  return expectation(place)?.match(/^(?!E:)[0-9a-fA-F]*/)?.[0].toLowerCase();
}
