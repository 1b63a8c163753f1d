import { hex } from "../files/text.ts";

/** Further than this from a label, an address is not taken to belong to it. */
const REACH = 0x400;

/** Names for addresses. Of two at one address, the first is used. */
export class Labels {
  readonly #names = new Map<number, string>();

  constructor(labels: Iterable<readonly [name: string, address: number]>) {
    for (const [name, address] of labels) {
      if (!this.#names.has(address)) this.#names.set(address, name);
    }
  }

  /** The label at the address, or else the number. */
  readonly exact = (address: number): string => this.#names.get(address) ?? `$${hex(address, 4)}`;

  /** Such as `loop+3`, or empty. */
  near(address: number): string {
    for (let offset = 0; offset <= REACH; offset++) {
      const name = this.#names.get(address - offset);
      if (name !== undefined) return offset === 0 ? name : `${name}+${offset}`;
    }
    return "";
  }
}
