// Numbers and bytes, as hovers, hints and completions write them.
import type { Code } from "../../../lib/asm/analysis/answers.ts";
import { hex } from "../../../lib/files/text.ts";

/** Four digits, or eight for a value that does not fit a word. */
export function hexValue(value: number): string {
  return value >= -0x8000 && value <= 0xffff ? `$${hex(value & 0xffff, 4)}` : `$${hex(value, 8)}`;
}

/** Up to `most` bytes in hexadecimal, with `??` for one that is left to the linker. */
export function hexBytes({ bytes, length }: Code, most = bytes.length): string {
  const shown = bytes.slice(0, most).map((byte) => byte === undefined ? "??" : hex(byte, 2));
  return shown.join(" ") + (length > most ? ` … (${length} bytes)` : "");
}
