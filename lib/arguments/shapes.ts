// Each shape also accepts what has one plain meaning, and returns it in the form of the types.
import { nearestName } from "../diagnostics/nearest.ts";
import { attempt } from "../files/disk_system.ts";
import type { FilePart, FileReader } from "../files/file_system.ts";
import { toBytes } from "../files/text.ts";
import { argument, part, type Place, type Shape } from "./check.ts";

/** A shape for every field, so that a new option cannot go unchecked. */
export type Fields<Value> = { [Key in keyof Required<Value>]: Shape<Value[Key]> };

/** A misspelt option is taken for one that starts with this many of the same letters. */
const SHARED_START = 4;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** An object with fields, as against a collection or a promise, whose fields would all be absent. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !(Symbol.iterator in value) && typeof value.then !== "function" &&
    !(value instanceof ArrayBuffer);
}

function isByte(value: unknown): boolean {
  return typeof value === "number" && (value & 0xff) === value;
}

/** The values that pass a test. */
export function where<Value>(expected: string, test: (value: unknown) => boolean): Shape<Value> {
  return { expected, accept: (value) => test(value) ? value as Value : undefined };
}

export const TEXT: Shape<string> = where("a string", (value) => typeof value === "string");

export const FLAG: Shape<boolean> = {
  expected: "true or false",
  accept: (value) => typeof value === "boolean" || value === 0 || value === 1 ? !!value : undefined,
};

/** Also an `ArrayBuffer`, another view of single bytes, or an array of numbers up to 255. */
export const BYTES: Shape<Uint8Array> = {
  expected: "a Uint8Array",
  accept(value): Uint8Array | undefined {
    if (value instanceof Uint8Array) return value;
    if (value instanceof ArrayBuffer) return new Uint8Array(value);
    if (Array.isArray(value)) return value.every(isByte) ? Uint8Array.from(value) : undefined;
    if (!ArrayBuffer.isView(value) || (value as Uint8Array).BYTES_PER_ELEMENT > 1) return undefined;
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  },
};

/** A file's content, where text stands for its UTF-8 form. */
export const CONTENT: Shape<string | Uint8Array> = either(TEXT, BYTES);

/** The reader that it returns also checks each answer, since those come from the caller too. */
export const FILES: Shape<FileReader> = {
  expected: "an object with a read method, such as memoryFiles() or diskFiles() returns",
  accept(value): FileReader | undefined {
    if (!isObject(value) || typeof value.read !== "function") return undefined;
    const files = value as unknown as FileReader;
    const filePart = optional(record<FilePart>({ bytes: BYTES, size: integer(0) }));
    return {
      read(path): Uint8Array | undefined {
        const content = argument("what files.read returns", files.read(path), optional(CONTENT));
        return content === undefined ? undefined : toBytes(content);
      },
      readPart: (...range) =>
        argument("what files.readPart returns", files.readPart?.(...range), filePart),
      list: (folder) =>
        files.list && attempt(() => argument("names", files.list!(folder), listOf(TEXT))) || [],
    };
  },
};

/** A string of digits will not do, since `"3000"` may be hexadecimal. */
export function integer(least = -Infinity, most = Infinity): Shape<number> {
  const range = least === -Infinity ? "" : ` from ${least}${most < Infinity ? ` to ${most}` : ""}`;
  return {
    expected: `an integer${range}`,
    accept(value): number | undefined {
      const number = typeof value === "bigint" ? Number(value) : value as number;
      return Number.isInteger(number) && number >= least && number <= most ? number : undefined;
    },
  };
}

/** In any letter case, and `6809` for `"6809"`. */
export function choice<Name extends string>(names: readonly Name[]): Shape<Name> {
  return {
    expected: `one of ${names.map((name) => `"${name}"`).join(", ")}`,
    accept(value): Name | undefined {
      if (typeof value !== "string" && typeof value !== "number") return undefined;
      return names.find((name) => name.toLowerCase() === String(value).toLowerCase());
    },
  };
}

/** May be left out, or `null`. */
export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return { ...shape, optional: true };
}

/** The first of the shapes that is of the value's kind. */
export function either<Values extends unknown[]>(
  ...shapes: { [Index in keyof Values]: Shape<Values[Index]> }
): Shape<Values[number]> {
  return {
    expected: shapes.map(({ expected }) => expected).join(" or "),
    accept(value, place): Values[number] | undefined {
      for (const shape of shapes) {
        const accepted = shape.accept(value, place);
        if (accepted !== undefined) return accepted;
      }
    },
  };
}

/** Also a `Set` or another iterable, or one item alone. */
export function listOf<Item>(item: Shape<Item>): Shape<Item[]> {
  return {
    expected: `an array, of which each item is ${item.expected}`,
    accept(value, place): Item[] | undefined {
      if (isObject(value) && Symbol.iterator in value && !ArrayBuffer.isView(value)) {
        const items = Array.from(value as Iterable<unknown>);
        return items.map((each, index) => part(item, each, place, `[${index}]`));
      }
      const only = item.accept(value, place);
      return only === undefined ? undefined : [only];
    },
  };
}

/** Values by name, as an object or a `Map`. */
export function mapOf<Item>(item: Shape<Item>): Shape<Map<string, Item>> {
  return {
    expected: `an object or a Map, of which each value is ${item.expected}`,
    accept(value, place): Map<string, Item> | undefined {
      const entries = value instanceof Map ? [...value] : isRecord(value) && Object.entries(value);
      if (!entries) return undefined;
      return new Map(entries.map(([key, each]) => {
        const name = part(TEXT, key, { ...place, name: `Each key of ${place.name}` });
        return [name, part(item, each, place, `[${JSON.stringify(name)}]`)];
      }));
    },
  };
}

/** An object with these fields. Any others are dropped. */
export function record<Value>(fields: Fields<Value>): Shape<Value> {
  const shapes = Object.entries<Shape<unknown>>(fields);
  const needed = shapes.filter(([, shape]) => !shape.optional).map(([key]) => key);
  return {
    expected: needed.length > 0 ? `an object with ${needed.join(", ")}` : "an object",
    accept(value, place): Value | undefined {
      if (!isRecord(value)) return undefined;
      const accepted: Record<string, unknown> = {};
      for (const [key, shape] of shapes) {
        const field = part(shape, value[key], place, `.${key}`);
        if (field !== undefined) accepted[key] = field;
      }
      return accepted as Value;
    },
  };
}

function warnOfUnknown(key: string, known: readonly string[], { name, warnings }: Place): void {
  const start = key.slice(0, SHARED_START).toLowerCase();
  const meant = nearestName(key, known) ??
    known.find((each) => each.toLowerCase().startsWith(start));
  warnings.push({
    severity: "warning",
    code: "unknown-option",
    message: `${name}.${key} is not an option, and has no effect`,
    notes: [],
    help: meant ? `did you mean ${meant}?` : `the options are ${known.join(", ")}`,
  });
}

/** As `record`, with a warning for each other field. Released programs may pass such extras. */
export function options<Value>(fields: Fields<Value>): Shape<Value> {
  const { expected, accept } = record(fields);
  return {
    expected,
    accept(value, place): Value | undefined {
      for (const [key, field] of isRecord(value) ? Object.entries(value) : []) {
        if (field === undefined || Object.hasOwn(fields, key)) continue;
        warnOfUnknown(key, Object.keys(fields), place);
      }
      return accept(value, place);
    },
  };
}
