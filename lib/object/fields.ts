// The fields that objects and archives are made of.
import type { ByteBuffer } from "../files/byte_buffer.ts";

/** Appends a name and its NUL. Throws for one that would read back as something else. */
export function writeName(file: ByteBuffer, name: string): void {
  // deno-lint-ignore no-control-regex
  if (!/^[\x01-\xff]+$/.test(name)) {
    throw new RangeError(`The name ${JSON.stringify(name)} is not a string of bytes 1 to 255`);
  }
  file.text(name);
  file.byte(0);
}
