import { toByteString } from "../files/text.ts";
import { type Content, type FileName, fullName, type Medium, Refusal } from "./model.ts";

export const STEM_LENGTH = 8;
export const EXTENSION_LENGTH = 3;

/** What LOAD, LOADM and OPEN assume when the user types no extension. */
const USUAL_EXTENSION = { code: "BIN", basic: "BAS", tokens: "BAS", text: "DAT", data: "DAT" };

/** A name's parts, in capitals. There is no extension without a dot. */
export function splitName(name: string): { stem: string; extension?: string } {
  // Only ASCII: the capital of ß is two letters that would pass.
  const capitals = name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  const dot = capitals.lastIndexOf(".");
  if (dot < 0) return { stem: capitals };
  return { stem: capitals.slice(0, dot), extension: capitals.slice(dot + 1) };
}

/** The name under which `medium` keeps a file. One that does not fit is refused, never cut. */
export function nameOn(medium: Medium<unknown>, wanted: string, kind: Content["kind"]): FileName {
  const { stem, extension: given = USUAL_EXTENSION[kind] } = splitName(wanted);
  const extension = medium.hasExtensions ? given : "";
  const bad = medium.badInName.exec(stem + extension);
  let problem: string;
  if (bad) problem = `has '${bad[0]}', which a name on ${medium.title} cannot have`;
  else if (stem.trim() === "") problem = "is empty before its extension";
  else if (stem.length > STEM_LENGTH) {
    problem = `has ${stem.length} characters${
      extension && " before the dot"
    }, and ${STEM_LENGTH} fit`;
  } else if (extension.length > EXTENSION_LENGTH) {
    problem = `has an extension of ${extension.length} characters, and ${EXTENSION_LENGTH} fit`;
  } else return { stem: stem.trimEnd(), extension: extension.trimEnd() };
  const example = fullName({
    stem: stem.replace(/[^A-Z0-9]/g, "").slice(0, STEM_LENGTH) || "FILE",
    extension: /^[A-Z0-9]{0,3}$/.test(extension) ? extension : USUAL_EXTENSION[kind],
  });
  throw new Refusal(
    "bad-name",
    `the name '${fullName({ stem, extension })}' ${problem}`,
    `give it another, such as name=${example}`,
  );
}

/** The eleven characters of a directory entry. */
export function paddedName({ stem, extension }: FileName, padding: string): string {
  return stem.padEnd(STEM_LENGTH, padding) + extension.padEnd(EXTENSION_LENGTH, padding);
}

/** A name from an image, without its padding, and safe to print. */
export function readName(field: Uint8Array): FileName {
  const part = (start: number, end?: number): string =>
    toByteString(field.subarray(start, end)).replace(/[ \0]+$/, "").replace(/[^ -~]/g, "?");
  return { stem: part(0, STEM_LENGTH), extension: part(STEM_LENGTH) };
}
