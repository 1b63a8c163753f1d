import { ByteBuffer } from "../../lib/files/byte_buffer.ts";
import type { Host } from "../shell/host.ts";

/** What is behind the port at $FF00. */
export interface Console {
  /** The next byte of input, or 0 at its end. */
  read(): number;
  write(byte: number): void;
  /** Passes on what has been written. */
  flush(): void;
}

/** The machines' line end is CR. */
export function asText(byte: number): number {
  return byte === 0x0d ? 0x0a : byte;
}

/** Standard input and output. Input is not touched until the program asks for it. */
export function hostConsole(host: Host, isBinary: boolean, beforeOutput: () => void): Console {
  let output = new ByteBuffer();
  let input: Uint8Array = new Uint8Array();
  let hasEnded = false;
  const flush = (): void => {
    beforeOutput();
    if (output.length === 0) return;
    const bytes = output.finish();
    output = new ByteBuffer();
    host.stdout(bytes);
  };
  return {
    read(): number {
      if (input.length === 0 && !hasEnded) {
        flush();
        input = host.readSomeStdin?.() ?? host.readStdin();
        hasEnded = input.length === 0 || !host.readSomeStdin;
      }
      const byte = input[0] ?? 0;
      input = input.subarray(1);
      return byte;
    },
    write: (byte) => output.byte(isBinary ? byte : asText(byte)),
    flush,
  };
}
