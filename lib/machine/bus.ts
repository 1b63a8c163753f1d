/** What stands in for memory at one address. */
export interface Device {
  read?(): number;
  write?(value: number): void;
}

// What is special about an address, so that the usual case costs one look.
/** Nothing was loaded there, and nothing has been stored. */
const BLANK = 1;
const DEVICE = 2;
/** It is part of an instruction that has been decoded. */
const CODE = 4;

/** 64 KB of RAM, with devices at some addresses. Addresses wrap round. */
export class Bus {
  readonly memory: Uint8Array = new Uint8Array(0x10000);
  readonly #marks: Uint8Array = new Uint8Array(0x10000).fill(BLANK);
  readonly #devices = new Map<number, Device>();
  #lowestDevice = 0x10000;
  /** Goes up whenever an instruction that has been decoded may no longer be the same. */
  epoch = 0;

  attach(address: number, device: Device): void {
    this.#devices.set(address, { ...this.#devices.get(address), ...device });
    this.#marks[address] |= DEVICE;
    this.#lowestDevice = Math.min(this.#lowestDevice, address);
  }

  /** From now on, a store there starts a new epoch. */
  markAsCode(address: number): void {
    this.#marks[address] |= CODE;
  }

  /** Puts bytes in memory, past any device. */
  load(address: number, bytes: ArrayLike<number>): void {
    for (let i = 0; i < bytes.length; i++) {
      this.memory[address + i & 0xffff] = bytes[i];
      this.#marks[address + i & 0xffff] &= ~BLANK;
    }
  }

  /** The library's user may have written to `memory` itself, which leaves no mark. */
  isBlank(address: number): boolean {
    return (this.#marks[address] & BLANK) !== 0 && this.memory[address] === 0;
  }

  read8(address: number): number {
    address &= 0xffff;
    return address < this.#lowestDevice ? this.memory[address] : this.#readDevice(address);
  }

  read16(address: number): number {
    if (address + 1 < this.#lowestDevice) {
      return this.memory[address] << 8 | this.memory[address + 1];
    }
    return this.read8(address) << 8 | this.read8(address + 1);
  }

  write8(address: number, value: number): void {
    address &= 0xffff;
    if (this.#marks[address] === 0) this.memory[address] = value;
    else this.#writeMarked(address, value & 0xff);
  }

  write16(address: number, value: number): void {
    const marks = this.#marks;
    if (address < 0xffff && (marks[address] | marks[address + 1]) === 0) {
      this.memory[address] = value >> 8;
      this.memory[address + 1] = value;
    } else {
      this.write8(address, value >> 8);
      this.write8(address + 1, value);
    }
  }

  #readDevice(address: number): number {
    const read = this.#marks[address] & DEVICE ? this.#devices.get(address)!.read : undefined;
    return read ? read() & 0xff : this.memory[address];
  }

  #writeMarked(address: number, value: number): void {
    const write = this.#devices.get(address)?.write;
    if (write) write(value);
    else this.memory[address] = value;
    if (this.#marks[address] & CODE) this.epoch++;
    this.#marks[address] &= ~BLANK;
  }
}
