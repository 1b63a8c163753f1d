// A tape as sound: a cycle of 1200 Hz for a 0 and of 2400 Hz for a 1, the lowest bit first.
import { fromByteString } from "../files/text.ts";

/** A usual rate at which both cycles are a whole number of samples. */
const RATE = 48_000;
const SILENCE = 0x80;
const AMPLITUDE = 0x70;
/** Samples before each stretch, in which a recorder stops and gets up to speed again. */
const PAUSE = RATE / 2;
const HEADER = 44;

/** Sampled between the zero crossings, so that both halves of a cycle have the same length. */
const CYCLES = [RATE / 1200, RATE / 2400].map((length) =>
  Uint8Array.from(
    { length },
    (_, at) => SILENCE + Math.round(AMPLITUDE * Math.sin(2 * Math.PI * (at + 0.5) / length)),
  )
);

function samplesOf(stretches: readonly Uint8Array[], pauses: number): number {
  let samples = pauses * PAUSE;
  for (const stretch of stretches) {
    for (const byte of stretch) {
      for (let bit = 0; bit < 8; bit++) samples += CYCLES[byte >> bit & 1].length;
    }
  }
  return samples;
}

/** How long the stretches play, with the pauses between them. */
export function secondsOf(stretches: readonly Uint8Array[], pauses = stretches.length): number {
  return samplesOf(stretches, pauses) / RATE;
}

/** A WAV file of one channel and 8 bits. It ends with a pause, since players may clip the end. */
export function writeWave(stretches: readonly Uint8Array[]): Uint8Array {
  const samples = samplesOf(stretches, stretches.length + 1);
  const file = new Uint8Array(HEADER + samples).fill(SILENCE);
  const pcmMono = 0x0001_0001;
  const oneByteOf8Bits = 0x0008_0001;
  const header = [
    ["RIFF", file.length - 8, "WAVE"],
    ["fmt ", 16, pcmMono, RATE, RATE, oneByteOf8Bits],
    ["data", samples],
  ];
  header.flat().forEach((field, index) => {
    if (typeof field === "string") file.set(fromByteString(field), index * 4);
    else new DataView(file.buffer).setUint32(index * 4, field, true);
  });
  let at = HEADER;
  for (const stretch of stretches) {
    at += PAUSE;
    for (const byte of stretch) {
      for (let bit = 0; bit < 8; bit++) {
        const cycle = CYCLES[byte >> bit & 1];
        file.set(cycle, at);
        at += cycle.length;
      }
    }
  }
  return file;
}
