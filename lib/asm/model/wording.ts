// Phrases that the messages of several stages share.
import { hex } from "../../files/text.ts";

/** A number as a message shows it: in decimal, and in hexadecimal if that tells more. */
export function spell(value: number): string {
  return value > 9 ? `${value} ($${hex(value, 2)})` : String(value);
}

export function outsidePage(address: number, directPage: number): string {
  return `$${hex(address, 4)} is not in page $${hex(directPage, 2)}`;
}
