import { hex } from "../files/text.ts";

function escapeCharacter(character: string): string {
  return character === "\\" ? "\\\\" : `\\${hex(character.charCodeAt(0), 2)}`;
}

/** A name as maps and messages show it: printable ASCII, with other bytes as `\02`. */
export function escapeName(name: string): string {
  return name.replace(/[^ -[\]-~]/g, escapeCharacter);
}

/** A name as a dump shows it, where a space would end it. */
export function escapeWord(name: string): string {
  return name.replace(/[^!-[\]-~]/g, escapeCharacter);
}
