// Where a name stands outside of assembly source: in link scripts, in C, and in the build's options.
import type { FileId, Location, Steps, Uses } from "../../../lib/asm/analysis/answers.ts";
import { hasErrors } from "../../../lib/diagnostics/diagnostic.ts";
import { decodeTextFile } from "../../../lib/files/text.ts";
import { Messages } from "../../../lib/link/messages.ts";
import { parseScript, scriptMentions } from "../../../lib/link/script/parse.ts";
import type { Project } from "../project/project.ts";

/** A link script can have any name, so each file up to this size is looked at. */
const LARGEST_SCRIPT = 16 * 1024;
const LARGEST_OTHER = 4 * 1024 * 1024;
const BUILD_FILE = /(\/(GNU)?makefile[^/]*|\.(ma?k|sh|bat|cmd|ps1|ninja|jobs))$/i;
const C_FILE = /\.(c|h|cc|cpp)$/i;

function escaped(name: string): string {
  return name.replace(/\W/g, "\\$&");
}

function isScript(bytes: Uint8Array | undefined, name: string): boolean {
  const text = bytes ? decodeTextFile(bytes) : "";
  if (!text.includes(name) || !/^\s*(entry|assert)\b/m.test(text)) return false;
  const messages = new Messages();
  parseScript(bytes!, "", messages);
  return !hasErrors(messages.all);
}

/** The places in link scripts. Those that no job names count only if no job builds the source. */
export function* inScripts(
  { files, scripts }: Project,
  { name, isLinked, isBuilt }: Uses,
): Steps<{ places: Location[]; unsure: FileId[] }> {
  const found = { places: [] as Location[], unsure: [] as FileId[] };
  for (const file of isLinked ? new Set([...scripts, ...files.all]) : []) {
    yield;
    const bytes = files.glance(file, scripts.has(file) ? LARGEST_OTHER : LARGEST_SCRIPT);
    if (!bytes || !scripts.has(file) && !isScript(bytes, name)) continue;
    for (const { name: other, span: { line, column, length } } of scriptMentions(bytes, file)) {
      if (other !== name) continue;
      const at = (character: number) => ({ line: line - 1, character: character - 1 });
      if (isBuilt && !scripts.has(file)) found.unsure.push(file);
      else found.places.push({ file, range: { start: at(column), end: at(column + length) } });
    }
  }
  return found;
}

/** Whether a link script would read the word as a symbol, and not as a number. */
export function isScriptName(word: string): boolean {
  return ["entry", "assert"].every((line) =>
    scriptMentions(`${line} ${word}`, "")[0]?.name === word
  );
}

/** The files that give the name in an option, or have it in C, where it may lack its underscore. */
export function* inOtherFiles({ files, lists }: Project, uses: Uses): Steps<FileId[]> {
  const { name, isLinked, isBuilt } = uses;
  // What a job defines has been seen by the assembler.
  const flags = [...isBuilt ? [] : ["-D", "--define"], ...isLinked ? ["-e", "--entry"] : []];
  const option = new RegExp(`(?<![\\w-])(${flags.join("|")})[= ]?${escaped(name)}(?![\\w.$@?])`);
  const word = new RegExp(`(?<!\\w)_?${escaped(name.replace(/^_/, ""))}(?!\\w)`);
  const found: FileId[] = [];
  for (const file of flags.length > 0 ? new Set([...lists.keys(), ...files.all]) : []) {
    const isBuildFile = BUILD_FILE.test(file) || lists.has(file);
    const pattern = isBuildFile ? option : isLinked && C_FILE.test(file) && word;
    const bytes = pattern && files.glance(file, LARGEST_OTHER);
    if (bytes && pattern.test(decodeTextFile(bytes))) found.push(file);
    yield;
  }
  return found;
}
