import { isDisabled } from "../../diagnostics/disabling.ts";
import { nearestName } from "../../diagnostics/nearest.ts";
import { decodeTextFile, decodeUtf8, splitLines, toBytes, toByteString } from "../../files/text.ts";
import { linkWarning, Messages } from "../messages.ts";
import { DIRECTIVES } from "./directives.ts";
import { Mistake, ScriptLine, type Word } from "./line.ts";
import type { Mention, Script } from "./model.ts";

/** More errors than this mean that the file is no script at all. */
const MOST_ERRORS = 20;

function unknownDirective(word: Word): Mistake {
  const names = [...DIRECTIVES.keys()];
  const meant = nearestName(word.text, names);
  const help = meant ? `did you mean ${meant}?` : `the directives are ${names.join(", ")}`;
  return new Mistake(word, `Unknown script directive '${word.text}'`, help);
}

function readLine(line: ScriptLine, script: Script, messages: Messages): void {
  // `assert(…)` needs no space.
  const word = line.take(/assert\b/y) ?? line.word();
  if (!line.source.startsWith(line.text.slice(0, word.text ? line.end : line.commentAt))) {
    messages.extension(line.place, "a no-break space");
  } else if (word.text !== "" && word.at > 0) {
    messages.extension(line.place, "an indented line");
  }
  if (word.text === "") return;
  const directive = DIRECTIVES.get(word.text);
  if (!directive) throw unknownDirective(word);
  directive(line, script, messages);
}

function linesOf(text: string, file: string, messages: Messages): string[] {
  // A NUL ends the text, as in a file that is padded to a whole sector.
  const [content] = text.split("\0", 1);
  if (/[!-~]/.test(text.slice(content.length))) {
    const line = splitLines(`${content}.`).length;
    const message = `${file}, line ${line}: a NUL byte ends the script, and the rest is ignored`;
    messages.add(linkWarning("script-text", message));
  }
  return splitLines(content);
}

/** Parses a script called `file`, and adds its mistakes to `messages`. */
export function parseScript(
  content: string | Uint8Array,
  file: string,
  messages: Messages,
): Script {
  const script: Script = { rules: [], padding: new Map(), assertions: [], mentions: [] };
  const bytes = toBytes(content);
  const text = decodeTextFile(bytes);
  const lines = linesOf(text, file, messages);
  for (let index = 0, errors = 0; index < lines.length && errors < MOST_ERRORS; index++) {
    const line = new ScriptLine(file, index + 1, lines[index]);
    messages.isSilenced = (name) => isDisabled(name, lines, index) === true;
    try {
      readLine(line, script, messages);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      errors++;
      // With no origin, it is not in the form that tools take for an error in assembly source.
      messages.add({
        severity: "error",
        code: "bad-script",
        message: decodeUtf8(thrown.message),
        span: line.spanOf(thrown.word),
        notes: [],
        help: thrown.help,
      });
    }
  }
  // The remaining warnings are about the whole link, so a comment on any line speaks for them.
  const off = [...messages.enabled].filter((name) =>
    lines.some((_, at) => isDisabled(name, lines, at))
  );
  messages.isSilenced = (name) => off.includes(name);
  if (text !== toByteString(bytes)) messages.extension(file, "a byte-order mark, UTF-16 or Ctrl-Z");
  return script;
}

/** The symbols that a script's `entry` and `assert` lines name, as Unicode text, in order. */
export function scriptMentions(content: string | Uint8Array, file: string): Mention[] {
  const { mentions } = parseScript(content, file, new Messages());
  return mentions.map(({ name, span }) => ({ name: decodeUtf8(name), span }));
}
