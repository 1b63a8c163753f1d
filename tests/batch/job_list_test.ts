import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { parseJobList } from "../../cli/batch/job_list.ts";
import { ON_WINDOWS, run, succeeded } from "../support/processes.ts";

const parse = (list: string | Uint8Array) => parseJobList(Buffer.from(list), "lwts.jobs");

function argsOf(line: string) {
  const { jobs, diagnostics } = parse(line);
  assert.deepEqual(diagnostics, []);
  assert.equal(jobs.length, 1);
  return jobs[0].args;
}

const QUOTINGS: [string, string[]][] = [
  ["a \t b", ["a", "b"]],
  [`'my file.asm' "-o my.bin" my\\ other`, ["my file.asm", "-o my.bin", "my other"]],
  [`-D'BASE=$4000' -DTOP=\\$FF "-DX=\\$10" "cost$"`, [
    "-DBASE=$4000",
    "-DTOP=$FF",
    "-DX=$10",
    "cost$",
  ]],
  [`'' "" a''b`, ["", "", "ab"]],
  [`"it's" 'say "hi"' "a\\"b\\\\c\\d" 'e\\f'`, ["it's", 'say "hi"', 'a"b\\c\\d', "e\\f"]],
  ["a#b '#c' # d 'e", ["a#b", "#c"]],
  [`'a;b|c' "d>e&(f)*" a~b`, ["a;b|c", "d>e&(f)*", "a~b"]],
  ['a \\\n\tb c\\\nd "e\\\nf"', ["a", "b", "cd", "ef"]],
  ["é😀.asm", ["é😀.asm"]],
];

Deno.test("words are quoted as for a shell", () => {
  for (const [text, words] of QUOTINGS) assert.deepEqual(argsOf(`lwasm ${text}`), words, text);
});

Deno.test({
  name: "a real shell splits those lines in the same way",
  ignore: ON_WINDOWS,
  fn() {
    for (const [text, words] of QUOTINGS) {
      const printed = succeeded(run("sh", ["-c", `printf '%s\\n' ${text}`], { cwd: "." })).text;
      assert.deepEqual(printed.split("\n").slice(0, -1), words, text);
    }
  },
});

Deno.test("jobs keep their first line's number, past comments and continuations", () => {
  const list = "# all \\\n\n  /usr/bin/lwasm a \\\n b\nC:\\lw\\LWLINK.EXE c\n\t# end\n./lwar";
  assert.deepEqual(parse(list), {
    jobs: [
      { tool: "lwasm", args: ["a", "b"], line: 3 },
      { tool: "lwlink", args: ["c"], line: 5 },
      { tool: "lwar", args: [], line: 7 },
    ],
    diagnostics: [],
  });
});

Deno.test("a backslash in a bare Windows path separates folders", () => {
  assert.deepEqual(argsOf("lwasm -I..\\..\\defs src\\_é.asm"), ["-I../../defs", "src/_é.asm"]);
});

Deno.test("what only a shell could do is an error at its place", () => {
  const cases: [line: string, column: number, message: RegExp][] = [
    ["lwasm -DX=$FF a", 11, /'\$' needs a shell/],
    ['lwasm "$HOME/a"', 8, /'\$' needs a shell/],
    ['lwasm "`ls`"', 8, /'`' needs a shell/],
    ["$(AS) a", 1, /'\$' needs a shell/],
    ["lwasm a; rm b", 8, /';'/],
    ["lwasm a && lwasm b", 9, /'&'/],
    ["lwasm -l a | more", 12, /'\|'/],
    ["lwasm -l a>a.lst", 11, /'>'/],
    ["lwar -c a.a *.o", 13, /'\*'/],
    ["lwasm ~/a", 7, /'~'/],
    ["lwasm 'a b", 7, /not closed/],
    ["lwasm a \\", 9, /continued/],
    ["lwasm\u00a0a", 6, /U\+00A0/],
    ["lwasm “a b”", 7, /curly/],
    ["lwasm a\0b", 8, /NUL/],
  ];
  for (const [line, column, message] of cases) {
    const { jobs, diagnostics: [first, ...others] } = parse(line);
    assert.deepEqual([jobs, others, first.code, first.span?.column], [
      [],
      [],
      "job-syntax",
      column,
    ]);
    assert.match(first.message, message);
  }
});

Deno.test("every line that is not a job gets one error, with help", () => {
  const { jobs, diagnostics } = parse("cd src\nlwasn a\nlwasm a\ncat a > b\nlwobjdump a.o\n");
  assert.deepEqual(jobs.map(({ line }) => line), [3]);
  assert.deepEqual(
    diagnostics.map(({ code, origin }) => `${code} ${origin?.name}:${origin?.line}`),
    [1, 2, 4, 5].map((line) => `not-a-job lwts.jobs:${line}`),
  );
  assert.match(diagnostics[0].help!, /current folder/);
  assert.equal(diagnostics[1].help, "did you mean lwasm?");
});

Deno.test("a list gives the same jobs however it was saved", () => {
  const clean = "# café\nlwasm -o 'é 1.bin' \\\n  a.asm\nlwar -l a.a\n";
  const forms = {
    "a byte-order mark": "\ufeff" + clean,
    "CR LF": clean.replaceAll("\n", "\r\n"),
    "CR": clean.replaceAll("\n", "\r"),
    "Ctrl-Z": clean + "\x1a",
    "no last line end": clean.trimEnd(),
    "spaces at line ends": clean.replaceAll("\n", " \t\n"),
    "UTF-16LE": Buffer.from("\ufeff" + clean, "utf16le"),
    "UTF-16BE": Buffer.from("\ufeff" + clean, "utf16le").swap16(),
    "UTF-16 without a mark": Buffer.from(clean, "utf16le"),
    "Latin-1": Buffer.from(clean, "latin1"),
    "a Latin-1 comment": Buffer.concat([Buffer.from("#\xe9", "latin1"), Buffer.from(clean)]),
  };
  const expected = [
    { tool: "lwasm", args: ["-o", "é 1.bin", "a.asm"], line: 2 },
    { tool: "lwar", args: ["-l", "a.a"], line: 4 },
  ];
  for (const [form, list] of Object.entries(forms)) {
    assert.deepEqual(parse(list), { jobs: expected, diagnostics: [] }, form);
  }
});

Deno.test("any jumble of special characters gives jobs or located errors", () => {
  const pieces = ["lwasm", " ", "\n", "\\", "'", '"', "#", "$", "a", "\r", "😀", "~"];
  let seed = 1;
  const pick = () => pieces[(seed = seed * 48271 % 2147483647) % pieces.length];
  for (let round = 0; round < 5000; round++) {
    const list = "lwasm " + Array.from({ length: 12 }, pick).join("");
    const { jobs, diagnostics } = parse(list);
    assert.ok(jobs.length + diagnostics.length > 0, list);
    for (const { span } of diagnostics) assert.ok(span!.column <= span!.text.length, list);
    for (const { args } of jobs) assert.ok(!args.join().includes("undefined"), list);
  }
});

Deno.test("cd DIR && gives one job a folder, which counts from the list's", () => {
  const list =
    "cd src && lwasm a\nlwasm b\ncd '../my lib'&&lwar c\ncd /x \\\n && lwlink d\ncd . && lwar";
  const { jobs, diagnostics } = parseJobList(Buffer.from(list), "out/lwts.jobs");
  assert.deepEqual(diagnostics, []);
  assert.deepEqual(jobs.map(({ folder, args }) => [folder, ...args]), [
    ["out/src", "a"],
    [undefined, "b"],
    ["out/../my lib", "c"],
    ["/x", "d"],
    ["out"],
  ]);
  for (const line of ["cd a &&", "cd a && rm b", "cd a b && lwasm", "cd && lwasm", "cd a; lwasm"]) {
    assert.deepEqual([parse(line).jobs, parse(line).diagnostics.length], [[], 1], line);
  }
});

Deno.test("of lwts' own commands, image is a job", () => {
  const { jobs, diagnostics } = parse("bin/lwts image -o a.dsk a.bin\nlwts batch x\nlwts\n");
  assert.deepEqual(jobs, [{ tool: "lwts image", args: ["-o", "a.dsk", "a.bin"], line: 1 }]);
  assert.deepEqual(diagnostics.map(({ code }) => code), ["not-a-job", "not-a-job"]);
});
