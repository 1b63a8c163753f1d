const CRC_POLYNOMIAL = 0x800063;
const CRC_MASK = 0xffffff;

/** The ninth byte of an OS-9 module, which checks the eight before it. */
export function os9HeaderParity(firstEightBytes: Uint8Array): number {
  return firstEightBytes.reduce((parity, byte) => parity ^ byte, 0xff);
}

/** The three bytes that end an OS-9 module whose other bytes are `bytes`, as one number. */
export function os9Crc(bytes: Uint8Array): number {
  let crc = CRC_MASK;
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i] << 16;
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc << 1 ^ (crc & 0x800000 ? CRC_POLYNOMIAL : 0)) & CRC_MASK;
    }
  }
  return crc ^ CRC_MASK;
}
