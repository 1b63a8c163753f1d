import { sameBytes } from "../../files/text.ts";
import type { Fields } from "../source/fields.ts";
import { decodeSource, type SourceText } from "../source/source_text.ts";

/** Scanned includes, shared between assemblies. A file whose bytes have changed is scanned anew. */
export class SourceCache {
  readonly #entries = new Map<string, { bytes: Uint8Array; text: SourceText }>();

  /** @param trustsIdentity Whether the reader never changes an array that it has handed out. */
  constructor(private readonly trustsIdentity = false) {}

  clear(): void {
    this.#entries.clear();
  }

  text(path: string, bytes: Uint8Array): SourceText {
    const entry = this.#entries.get(path);
    if (entry && (entry.bytes === bytes || sameBytes(entry.bytes, bytes))) return entry.text;
    const { lines } = decodeSource(bytes);
    const text = { lines, fields: new Array<Fields | undefined>(lines.length).fill(undefined) };
    this.#entries.set(path, { bytes: this.trustsIdentity ? bytes : new Uint8Array(bytes), text });
    return text;
  }
}
