// Reports on what was read: `--depend`, `--preprocess` and `--unicorns`.
import { encodeUtf8, hex } from "../../files/text.ts";
import type { Assembly } from "../model/assembly.ts";
import type { LineRecord, Program } from "../model/program.ts";
import { scanFields } from "../source/fields.ts";
import { lineNumber, type Place } from "../source/frame.ts";

/** Binary files as they were met, then the sources, the last one opened first. */
export function writeDependencies({ resources }: Program): string {
  const binaries = resources.filter(({ kind }) => kind === "binary");
  const sources = resources.filter(({ kind }) => kind === "source").reverse();
  return [...binaries, ...sources].map(({ path }) => `${encodeUtf8(path)}\n`).join("");
}

function preprocessed({ frame, index, role, label, counts }: LineRecord): string {
  const text = frame.text(index);
  if (role === "plain") return `${text}\n`;
  const keepsLabel = label !== undefined && (role === "call" || role === "include" ||
    (role === "condition" && /^(\?\?)?(rept|endr)$/.test(scanFields(text, true).mnemonic)));
  return (keepsLabel ? `${label}\n` : "") + (counts ? `${counts}\n` : "");
}

/** The source with includes and macros expanded, and conditions decided. */
export function writePreprocessed({ lines }: Program): string {
  return lines.map(preprocessed).join("");
}

function urlEncode(text: string): string {
  return text.replace(
    /[^!-~]|["#$%&+,/:;<=>?@[\\\]^`{|}~]/g,
    (character) => `%${hex(character.charCodeAt(0), 2)}`,
  );
}

function placeFields(place: Place): string {
  return `lineno=${lineNumber(place)},filename=${urlEncode(place.frame.qualifiedName)}`;
}

/** Records for an IDE: the files, macros and structures, each newest first, then the messages. */
export function writeUnicorns({ program, problems }: Assembly): string {
  const files = [...new Set(program.resources.map(({ path }) => path))].reverse().map((path) =>
    `RESOURCE: type=file,filename=${urlEncode(encodeUtf8(path))}`
  );
  const macros = [...program.macros.values()].reverse().map(({ name, place, folded, lines }) =>
    `RESOURCE: type=macro,name=${urlEncode(name)},${placeFields(place)},` +
    `flags=${folded ? "noexpand" : ""},def=${lines.map(urlEncode).join(";")}`
  );
  const structs = [...program.structs.values()].reverse().map(({ name, place }) =>
    `RESOURCE: type=struct,name=${urlEncode(name)},${placeFields(place)}`
  );
  const messages = problems.flatMap(({ place, diagnostic: { severity, message } }) =>
    place
      ? [
        `${severity.toUpperCase()}: ${placeFields(place)},message=${
          urlEncode(encodeUtf8(message))
        }`,
      ]
      : []
  );
  return [...files, ...macros, ...structs, ...messages, "UNICORNSAWAY:", ""].join("\n");
}
