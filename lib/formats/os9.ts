/** The first two bytes of every module. */
export const OS9_SYNC = 0x87cd;

/** What a byte with an odd number of bits adds, under the polynomial $800063. */
const CRC_WHEN_ODD = 0x800021;
const CRC_MASK = 0xffffff;

/** The ninth byte of an OS-9 module, which checks the eight before it. */
export function os9HeaderParity(firstEightBytes: Uint8Array): number {
  return firstEightBytes.reduce((parity, byte) => parity ^ byte, 0xff);
}

/** The three bytes that end an OS-9 module whose other bytes are `bytes`, as one number. */
export function os9Crc(bytes: Uint8Array): number {
  let crc = CRC_MASK;
  for (let i = 0; i < bytes.length; i++) {
    // Eight steps of the division at once, which the few terms of this polynomial allow.
    const top = crc >> 16 ^ bytes[i];
    const isOdd = 0x6996 >> ((top ^ top >> 4) & 0xf) & 1;
    crc = (crc << 8 ^ top << 1 ^ top << 6 ^ isOdd * CRC_WHEN_ODD) & CRC_MASK;
  }
  return crc ^ CRC_MASK;
}
