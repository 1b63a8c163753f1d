// The fields that objects and archives are made of.
import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import type { ByteBuffer } from "../files/byte_buffer.ts";
import { hex } from "../files/text.ts";

/** Appends a name and its NUL. Throws for one that would read back as something else. */
export function writeName(file: ByteBuffer, name: string): void {
  // deno-lint-ignore no-control-regex
  if (!/^[\x01-\xff]+$/.test(name)) {
    throw new RangeError(`The name ${JSON.stringify(name)} is not a string of bytes 1 to 255`);
  }
  file.text(name);
  file.byte(0);
}

/** Whether the bytes start with a signature. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  for (let i = 0; i < signature.length; i++) {
    if (bytes[i] !== signature.charCodeAt(i)) return false;
  }
  return true;
}

/** What is wrong with an object or an archive. It is thrown only within the readers. */
export class Damage {
  constructor(readonly offset: number, readonly reason: string) {}

  /** The error for the file called `name`. */
  describe(name: string): Diagnostic {
    const message = `${name}: invalid file format at offset $${hex(this.offset, 4)}`;
    return plainError("bad-file", `${message}: ${this.reason}`);
  }
}

/** Runs a reader, and returns the damage that stopped it, if any did. */
export function catchDamage(read: () => void): Damage | undefined {
  try {
    read();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Damage) return thrown;
    throw thrown;
  }
}

/** Reads fields in order, and throws `Damage` at the end of the bytes. */
export class FieldReader {
  constructor(readonly source: Uint8Array, public offset: number) {}

  #cutOff(what: string): Damage {
    return new Damage(this.source.length, `the file is cut off in ${what}`);
  }

  byte(what: string): number {
    if (this.offset >= this.source.length) throw this.#cutOff(what);
    return this.source[this.offset++];
  }

  word(what: string): number {
    return this.byte(what) << 8 | this.byte(what);
  }

  /** A view, not a copy. */
  bytes(count: number, what: string): Uint8Array {
    if (this.offset + count > this.source.length) throw this.#cutOff(what);
    return this.source.subarray(this.offset, this.offset += count);
  }

  /** A byte string up to its NUL. An empty one ends a list. */
  name(what: string): string {
    // Names are short and many, and a view of each would cost more than all else in a link.
    let name = "";
    for (let code; (code = this.byte(what)) !== 0;) name += String.fromCharCode(code);
    return name;
  }
}
