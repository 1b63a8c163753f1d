/** A growing run of bytes. Words are big-endian, and values are cut to the width written. */
export class ByteBuffer {
  #bytes = new Uint8Array(1024);
  length = 0;

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const grown = new Uint8Array(Math.max(this.#bytes.length * 2, this.length + count));
    grown.set(this.#bytes);
    this.#bytes = grown;
  }

  byte(value: number): void {
    if (this.length === this.#bytes.length) this.#reserve(1);
    this.#bytes[this.length++] = value;
  }

  word(value: number): void {
    this.byte(value >> 8);
    this.byte(value);
  }

  bytes(values: ArrayLike<number>): void {
    this.#reserve(values.length);
    this.#bytes.set(values, this.length);
    this.length += values.length;
  }

  /** Appends part of another buffer. For a few bytes, a loop is cheaper than making a view. */
  copy(source: ByteBuffer, start: number, count: number): void {
    if (count > 32) return this.bytes(source.view(start, start + count));
    this.#reserve(count);
    for (let i = 0; i < count; i++) this.#bytes[this.length++] = source.#bytes[start + i];
  }

  fill(value: number, count: number): void {
    this.#reserve(count);
    this.#bytes.fill(value, this.length, this.length + count);
    this.length += count;
  }

  /** Appends a byte string. */
  text(byteString: string): void {
    this.#reserve(byteString.length);
    for (let i = 0; i < byteString.length; i++) {
      this.#bytes[this.length++] = byteString.charCodeAt(i);
    }
  }

  at(index: number): number {
    return this.#bytes[index];
  }

  /** A view, not a copy: a later append may leave it behind. */
  view(start = 0, end: number = this.length): Uint8Array {
    return this.#bytes.subarray(start, end);
  }

  /** A copy of all that was written. */
  finish(): Uint8Array {
    return this.#bytes.slice(0, this.length);
  }
}
