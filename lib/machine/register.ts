/** Sixteen bits, without a sign. Plain fields are much faster than a typed array would be. */
export interface Word {
  value: number;
}

/** An accumulator or a pointer: a word, or one half of a word. */
export class Register {
  readonly word: Word;
  /** In bytes. */
  readonly size: number = 2;
  readonly shift: number = 0;
  /** All of its bits. */
  readonly mask: number = 0xffff;
  /** Its highest bit. */
  readonly sign: number = 0x8000;

  /** A word of its own, or the byte of another that starts at bit `shift`. */
  constructor(whole?: Register, shift = 0) {
    this.word = whole?.word ?? { value: 0 };
    if (whole) Object.assign(this, { size: 1, shift, mask: 0xff, sign: 0x80 });
  }

  get(): number {
    return this.word.value >> this.shift & this.mask;
  }

  /** Cuts the value to size. */
  set(value: number): void {
    const { word, shift, mask } = this;
    if (mask === 0xffff) word.value = value & mask;
    else word.value = word.value & ~(mask << shift) | (value & mask) << shift;
  }

  add(amount: number): void {
    this.set(this.get() + amount);
  }
}
