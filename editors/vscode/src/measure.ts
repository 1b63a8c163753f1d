/** The server's answer to `lwts/measure`: what a range of lines costs. */
export interface Measure {
  bytes: number;
  cycles: { least: number; most: number } | null;
  /** Whether the time can be longer than `most`. */
  open: boolean;
}

/** As in "5 bytes, 7–8 cycles". */
export function describeMeasure({ bytes, cycles, open }: Measure): string {
  const size = bytes === 1 ? "1 byte" : `${bytes} bytes`;
  if (!cycles) return size;
  const { least, most } = cycles;
  const time = `${least === most ? least : `${least}–${most}`}${open ? "+" : ""}`;
  return `${size}, ${time} ${time === "1" ? "cycle" : "cycles"}`;
}
