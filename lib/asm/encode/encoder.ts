import { OS9_SYNC, os9Crc, os9HeaderParity } from "../../formats/os9.ts";
import type { StatementEncoder } from "../layout/layout.ts";
import { MAX_OUTPUT_BYTES } from "../model/limits.ts";
import type { Problems } from "../model/problems.ts";
import type { Encoded } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { type Body, type DataBody, OPEN, type Statement } from "../model/statement.ts";
import type { Site } from "../source/frame.ts";
import { NO_OUTPUT } from "../source/pragmas.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { formOf, type Value } from "../value/value.ts";
import {
  encodeAddress,
  encodeBit,
  encodeBranch,
  encodeFixed,
  encodeImmediate,
  encodeIndexed,
  writeQuad,
  writeSwapped,
} from "./instructions.ts";
import { FieldWriter } from "./writer.ts";

const RTS = 0x39;
const SWI2 = 0x103f;
const MEMORY_SIZE = 0x10000;

/** Turns statements into bytes, at the end of one buffer. */
export class Encoder implements StatementEncoder {
  readonly #writer: FieldWriter;
  /** The statements, while they are gone through at the end, and the index of the current one. */
  #statements: readonly Statement[] = [];
  #current = 0;
  /** What the statements above `#painted` put at each address, for a module's CRC. */
  #image: Uint8Array | undefined = undefined;
  #painted = 0;

  constructor(settings: Settings, evaluator: Evaluator, private readonly problems: Problems) {
    this.#writer = new FieldWriter(settings, evaluator, problems);
  }

  get encoded(): Encoded {
    const { out: code, fixups, misfits, strayAddresses } = this.#writer;
    return { code, fixups, misfits, strayAddresses, bytesOf: (each) => this.#bytesOf(each) };
  }

  #bytesOf({ start, length }: Statement): Uint8Array {
    return this.#writer.out.view(Math.max(start, 0), Math.max(start, 0) + length);
  }

  /** Encodes the statements that had to wait for the end of the program. */
  encodeRest(statements: readonly Statement[]): void {
    this.#statements = statements;
    for (this.#current = 0; this.#current < statements.length; this.#current++) {
      const statement = statements[this.#current];
      if (statement.start < 0 && statement.size !== OPEN) this.encodeStatement(statement);
    }
  }

  encodeStatement(statement: Statement): void {
    const { out: code, fixups } = this.#writer;
    const earlierFixups = fixups.length;
    statement.start = code.length;
    const length = this.encode(
      statement.body,
      statement.size,
      statement,
      statement.address,
      statement,
    );
    if (!(statement.pragmas & NO_OUTPUT)) statement.length = length;
    // LWTOOLS keeps the fix-ups of a line that has no bytes, all at its start.
    else for (let i = earlierFixups; i < fixups.length; i++) fixups[i].offset = 0;
  }

  encode(
    body: Body,
    size: number,
    site: Site,
    address: Value,
    statement?: Statement,
  ): number {
    const writer = this.#writer;
    const start = writer.out.length;
    if (start + size > MAX_OUTPUT_BYTES && (body.kind !== "block" || body.fill !== undefined)) {
      this.problems.exceed(site, `more than ${MAX_OUTPUT_BYTES} bytes of output`);
    }
    writer.site = site;
    writer.statement = statement;
    this.#write(body, size, address);
    return writer.out.length - start;
  }

  #write(body: Body, size: number, address: Value): void {
    const writer = this.#writer;
    switch (body.kind) {
      case "fixed":
        return encodeFixed(writer, body);
      case "immediate":
        return encodeImmediate(writer, body);
      case "address":
        return encodeAddress(writer, body, address);
      case "indexed":
        return encodeIndexed(writer, body, size);
      case "branch":
        return encodeBranch(writer, body, size);
      case "bit":
        return encodeBit(writer, body);
      case "data":
        return this.#data(body);
      case "block":
      case "align":
        return body.fill === undefined ? undefined : this.#fill(writer.final(body.fill), size);
      case "binary":
        return size === 0
          ? undefined
          : writer.out.bytes(body.file.subarray(Number(body.start), Number(body.start) + size));
      case "system-call":
        writer.opcode(SWI2);
        return writer.wholeField(writer.final(body.value), 1);
      case "return-unless":
        return writer.out.bytes([body.instruction.opcode ^ 1, 1, RTS]);
      case "module-header":
        return this.#moduleHeader(body.values.map((value) => writer.final(value)));
      case "module-crc":
        return this.#moduleCrc(writer.final(address));
      case "dependency":
        return writer.field(formOf({ kind: "import", name: body.name }), 0);
    }
  }

  #data({ text, values, width, lowByteFirst }: DataBody): void {
    const writer = this.#writer;
    writer.out.text(text);
    for (let i = 0; i < values.length; i++) {
      const value = writer.final(values[i]);
      if (width === 4) writeQuad(writer, value);
      else if (lowByteFirst) writeSwapped(writer, value);
      else writer.wholeField(value, width);
    }
  }

  #fill(value: Value, count: number): void {
    const writer = this.#writer;
    if (count === 0) return;
    writer.wholeField(value, 1);
    // No section is longer than this, so there is an error to come whatever the rest holds.
    const relocated = typeof value === "number" ? 1 : Math.min(count, 0x10000);
    for (let i = 1; i < relocated; i++) writer.field(value, 1);
    writer.out.fill(typeof value === "number" ? value : 0, count - relocated);
  }

  #moduleHeader([size, name, type, attributes, ...entryAndData]: Value[]): void {
    const writer = this.#writer;
    const start = writer.out.length;
    writer.out.word(OS9_SYNC);
    writer.wholeField(size, 2);
    writer.wholeField(name, 2);
    writer.wholeField(type, 1);
    writer.wholeField(attributes, 1);
    writer.out.byte(os9HeaderParity(writer.out.view(start)));
    for (const value of entryAndData) writer.wholeField(value, 2);
  }

  /** The CRC is that of memory up to EMOD, so that code which an ORG goes back to patch counts. */
  #moduleCrc(end: Value): void {
    const writer = this.#writer;
    const { out } = writer;
    const size = typeof end === "number" && end > 0 ? Math.min(end, MAX_OUTPUT_BYTES) : MEMORY_SIZE;
    const image = this.#image ??= new Uint8Array(Math.max(size, MEMORY_SIZE));
    for (; this.#painted < this.#current; this.#painted++) {
      const statement = this.#statements[this.#painted];
      const address = writer.final(statement.address);
      if (typeof address !== "number" || address < 0 || address >= image.length) continue;
      image.set(this.#bytesOf(statement).subarray(0, image.length - address), address);
    }
    const crc = os9Crc(image.subarray(0, size));
    out.byte(crc >> 16);
    out.word(crc);
  }
}
