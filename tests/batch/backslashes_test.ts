import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { parseJobList } from "../../cli/batch/job_list.ts";

const { raw } = String;
const FOLDERS = ["C:/inc", "C:/Program Files/inc", "my", "my lib.v2", "Games - Old"];

/** Each job's folder and arguments, or the messages. */
function read(list: string, windows: boolean) {
  const system = { windows, isFolder: (path: string) => FOLDERS.includes(path) };
  const { jobs, diagnostics } = parseJobList(Buffer.from(list), "lwts.jobs", system);
  if (diagnostics.length > 0) return diagnostics.map(({ message }) => message);
  return jobs.map(({ folder, args }) => [...folder ? [folder] : [], ...args].join("|"));
}

function everywhere(cases: [list: string, ...jobs: string[]][]) {
  for (const [list, ...jobs] of cases) {
    for (const windows of [false, true]) assert.deepEqual(read(list, windows), jobs, list);
  }
}

Deno.test("a backslash may end a folder", () => {
  everywhere([
    [raw`lwasm -I C:\inc\ -o a.bin`, "-I|C:/inc/|-o|a.bin"],
    [raw`lwasm -ID:\ --obj`, "-ID:/|--obj"],
    [raw`lwasm -I defs\ -9 a.asm`, "-I|defs/|-9|a.asm"],
    [raw`lwasm --includedir=D:\x\ src\a.asm`, "--includedir=D:/x/|src/a.asm"],
    [raw`lwasm -I C:\inc\ main`, "-I|C:/inc/|main"],
    [raw`lwasm a -I D:\x\ # why`, "a|-I|D:/x/"],
    [raw`lwlink -L ..\lib\ D:\a`, "-L|../lib/|D:/a"],
    [raw`lwasm -I C:\Program\ Files\inc\ -r`, "-I|C:/Program Files/inc/|-r"],
    [raw`cd src\ && lwasm a`, "src/|a"],
    [raw`lwasm -I "C:\a b\" -I "C:\c\" a`, raw`-I|C:\a b\|-I|C:\c\|a`],
    ["lwasm -I D:\\x\\ \\\n a", "-I|D:/x/|a"],
  ]);
});

Deno.test("a line that ends in a folder's backslash leaves the next job alone", () => {
  everywhere([
    ["lwasm a -I C:\\inc\\\nlwasm b", "a|-I|C:/inc/", "b"],
    ["lwasm a -I inc\\\r\n  C:\\lw\\LWLINK.EXE b", "a|-I|inc/", "b"],
    ["lwasm a -I C:\\inc\\\n# then\ncd x && lwasm b", "a|-I|C:/inc/", "x|b"],
    ["lwasm a -I C:\\", "a|-I|C:/"],
    ["lwasm a -I C:\\inc\\\n-o b", "'-o' is not lwasm, lwlink or lwar"],
  ]);
});

Deno.test("a path may start with a server, and its names with a sign", () => {
  everywhere([
    [raw`lwasm -I \\nas\coco\inc -I\\10.0.0.2\x`, "-I|//nas/coco/inc|-I//10.0.0.2/x"],
    [raw`lwasm "\\nas\my coco\a.asm" --output=\\nas\b`, raw`\\nas\my coco\a.asm|--output=//nas/b`],
    [raw`\\nas\bin\lwasm.cmd a`, "a"],
    [raw`lwasm -o out\x\-old\a.bin src\+new\a C:\~tmp`, "-o|out/x/-old/a.bin|src/+new/a|C:/~tmp"],
  ]);
});

Deno.test("what a shell's reading serves keeps its meaning", () => {
  everywhere([
    [raw`lwasm -I C:\Program\ Files\inc a`, "-I|C:/Program Files/inc|a"],
    [
      raw`lwasm -I my\ lib.v2 -I Games\ -\ Old -I not\ there`,
      "-I|my lib.v2|-I|Games - Old|-I|not there",
    ],
    [raw`lwasm -o out\my\ game.bin src\a\ -b.asm`, "-o|out/my game.bin|src/a -b.asm"],
    [raw`lwasm \\\\nas\\coco \\a\\b a\-b \#c`, raw`\\nas\coco|\a\b|a-b|#c`],
    [raw`lwasm "-DQ=\"a\b\" c"`, raw`-DQ="a\b" c`],
    ["lwasm -I C:\\inc\\\n  -o a", "-I|C:/inc|-o|a"],
    ["lwar -c x.a \\\n lwasm", "-c|x.a|lwasm"],
  ]);
});

Deno.test("what only Windows would mean is read so only there", () => {
  for (
    const [list, elsewhere, onWindows] of [
      [raw`lwasm -I "inc\" a`, ["The quote is not closed"], [raw`-I|inc\|a`]],
      ["lwasm a -I inc\\", ["The last line is continued"], ["a|-I|inc/"]],
      ["lwasm -o %OUT% -DB=%10", ["-o|%OUT%|-DB=%10"], [
        "'%' needs a shell, and a job list has none",
      ]],
    ] as const
  ) assert.deepEqual([read(list, false), read(list, true)], [elsewhere, onWindows], list);
});
