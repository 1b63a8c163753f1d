// Projects that no job list describes, or only in part.
import assert from "node:assert/strict";
import { editing, Editor, lines, SERVER } from "./editor.ts";

const OBJECTS = {
  "Makefile": "%.o: %.asm\n\tlwasm --obj -o$@ $<\n",
  "main.asm": lines(" import put", " export start", " section code", "start jmp put"),
  "lib/put.asm": lines(" export put", " section code", "put rts"),
  "game.map.txt": "entry start is at 3000, and this is no script\n",
  "game.link": lines("section code load 3000", "entry start", "assert start<e_code"),
};

Deno.test("the format follows from sections, or from a module", async () => {
  await using editor = await editing(" section code", " import far", " jsr far", " jsr typo");
  assert.deepEqual(await editor.problems(), ["4 typo [undefined-symbol]"]);
  editor.type("main.asm", lines("F$Exit equ 6", "", " mod 1,2,3,4", " os9 F$Exit", " emod"));
  assert.deepEqual(await editor.problems(), []);
  editor.type("main.asm", lines(" org $E00", " setdp 0", " rts"));
  assert.deepEqual(await editor.problems(), []);
});

Deno.test("the user is told once how to make a record, if the project needs one", async () => {
  await using editor = await Editor.start(OBJECTS);
  assert.deepEqual(await editor.problems(), []);
  editor.open("lib/put.asm");
  assert.deepEqual(await editor.problems("lib/put.asm"), []);
  const [advice, ...others] = await editor.messages();
  assert.match(advice, /options of main.asm are guessed.*(lwts make --record|lwts.jobs)/);
  assert.deepEqual(others, []);
  for (
    const files of [{ "main.asm": " rts" }, { ...OBJECTS, "lwts.jobs": "lwasm --obj main.asm" }]
  ) {
    await using quiet = await Editor.start(files);
    assert.deepEqual([await quiet.problems(), await quiet.messages()], [[], []]);
  }
});

Deno.test("under a Makefile, includes, their main files and the names it gives are found", async () => {
  await using editor = await Editor.start({
    "Makefile": "FLAGS = -I$(DEFS) -DLEVEL=2 --define=CPU=$(CPU) --pragma=nosymbolcase\n# -DOLD\n",
    "src/game.asm": lines("Base equ LEVEL", " use io.inc", " use part.txt", " fcb CPU,OLD"),
    "src/part.txt": lines(" lda BASE+PORT"),
    "src/other.asm": lines(" use twice.inc"),
    "defs/io.inc": lines("PORT equ 1"),
    "defs/twice.inc": "",
    "old/twice.inc": "",
  });
  editor.open("src/part.txt");
  assert.deepEqual(await editor.problems("src/part.txt"), []);
  assert.match((await editor.hover("|BASE", "src/part.txt"))!, /Base = \$0002/);
  editor.open("src/game.asm");
  assert.deepEqual(await editor.problems("src/game.asm"), ["4 OLD [undefined-symbol]"]);
  editor.open("src/other.asm");
  assert.deepEqual(await editor.problems("src/other.asm"), ["1 twice.inc [cannot-include]"]);
});

Deno.test("with no record, a name is followed to the files that are not open", async () => {
  await using editor = await Editor.start({
    ...OBJECTS,
    "a.asm": lines(" use io.inc", " use part.inc"),
    "b.asm": lines(" use io.inc", " sta PORT"),
    "c.asm": lines("PORT equ 5", "put sta PORT"),
    "io.inc": lines("PORT equ $FF00"),
    "part.inc": lines(" lda PORT"),
  });
  const renamed = async (...args: [string, string, string?]) =>
    Object.keys(await editor.rename(...args)).sort();
  assert.deepEqual(await editor.definition("jmp |put"), ["lib/put.asm:3 put"]);
  assert.deepEqual(await renamed("jmp |put", "emit"), ["lib/put.asm", "main.asm"]);
  assert.deepEqual(await renamed("|start jmp", "go"), ["game.link", "main.asm"]);
  editor.open("b.asm");
  assert.deepEqual(await renamed("|PORT", "PIA", "b.asm"), ["b.asm", "io.inc", "part.inc"]);
  assert.doesNotMatch((await editor.messages()).join(), /partial/);
});

Deno.test("a rename that may be partial names the files that it leaves", async () => {
  const warningOf = async (files: Record<string, string>, piece: string) => {
    await using editor = await Editor.start(files);
    await editor.rename(piece, "fresh");
    return /may be partial: .* in (.*),/.exec((await editor.messages()).join("\n"))?.[1];
  };
  const others = { "use.asm": lines(" section code", " jsr start"), "x.c": "void start(void);" };
  assert.equal(await warningOf({ ...OBJECTS, ...others }, "|start jmp"), "use.asm, x.c");
  const linking = { ...OBJECTS, "Makefile": "\tlwlink --entry=start -o start.bin" };
  assert.equal(await warningOf(linking, "|start jmp"), "Makefile");
  const optional = lines(" ifndef SIZE", "SIZE equ 1", " endc");
  assert.equal(await warningOf({ "main.asm": optional, "go.sh": "-DSIZE=2" }, "|SIZE"), "go.sh");

  const partRecorded = {
    "lwts.jobs": "lwasm main.asm",
    "main.asm": lines(" use io.inc", "own lda PORT"),
    "io.inc": lines("PORT equ 1"),
    "unbuilt.asm": lines(" use io.inc", " sta PORT"),
    "remark.asm": lines(" use io.inc", "* PORT"),
    "apart.asm": lines("own sta PORT"),
  };
  assert.equal(await warningOf(partRecorded, "|PORT"), "unbuilt.asm");
  assert.equal(await warningOf(partRecorded, "|own"), undefined);
});

Deno.test("a name is followed into the link scripts of the jobs", async () => {
  await using editor = await Editor.start({
    ...OBJECTS,
    "old.link": "entry start\n",
    "lwts.jobs": lines("lwasm --obj main.asm", "cd lib && lwlink -s ../game.link ../main.o"),
  });
  assert.deepEqual((await editor.references("|start jmp")).slice(2), [
    "game.link:2 start",
    "game.link:3 start",
  ]);
  assert.deepEqual(await editor.rename("|start jmp", "go"), {
    "main.asm": OBJECTS["main.asm"].replaceAll("start", "go"),
    "game.link": OBJECTS["game.link"].replaceAll("start", "go"),
  });
  assert.match((await editor.messages()).join(), /may be partial: .* in old.link,/);
  await assert.rejects(editor.rename("|start jmp", "face"), /would not read face as a symbol/);
});

Deno.test("of a Makefile's options, those that rule each other out are not taken together", async () => {
  await using editor = await Editor.start({
    "Makefile": "a: ; lwasm -DCOCO\nb: ; lwasm -DDRAGON --no-warn=ifp1\n",
    "main.asm": lines(
      ...["COCO", "DRAGON"].flatMap((name) => [` ifdef ${name}`, "put rts", " endc"]),
      ...[" ifp1", " jmp put", " jmp put", " endc"],
    ),
  });
  assert.deepEqual(await editor.problems(), []);
});

Deno.test("a source that is newer than the record takes the options of one beside it", async () => {
  const source = lines(" use io.inc", " lda PORT+LEVEL");
  await using editor = await Editor.start({
    "lwts.jobs": "lwasm -Idefs -DLEVEL=2 src/old.asm",
    "defs/io.inc": lines("PORT equ 1"),
    "src/old.asm": source,
    "src/new.asm": source,
    "far/new.asm": source,
  });
  editor.open("src/new.asm");
  assert.deepEqual(await editor.problems("src/new.asm"), []);
  editor.open("far/new.asm");
  const [{ message }] = await editor.published("far/new.asm");
  assert.match(message, /Cannot open include.*no job builds this source/s);
});

Deno.test("an editor with no workspace, or one deep in the project, still finds its top", async () => {
  const files = {
    "game/src/main.asm": lines(" use io.inc", " lda PORT"),
    "game/defs/io.inc": lines("PORT equ 1"),
  };
  await using bare = await Editor.start({ ...files, "game/Makefile": "" }, { rootUri: null });
  bare.open("game/src/main.asm");
  assert.deepEqual(await bare.problems("game/src/main.asm"), []);

  await using deep = new Editor(
    { ...files, "game/lwts.jobs": "lwasm -Idefs src/main.asm" },
    SERVER,
  );
  await deep.client.request("initialize", { rootUri: deep.uri("game/src"), capabilities: {} });
  deep.open("game/src/main.asm");
  assert.deepEqual(await deep.problems("game/src/main.asm"), []);
});

Deno.test("a Makefile's pragmas are taken if they make sense of a line", async () => {
  await using editor = await Editor.start({
    "Makefile": "a: ; lwasm --pragma=cescapes\nb: ; lwasm --pragma=6800compat,pcaspcr\n",
    "main.asm": lines("go leax go,pc", " aba", " frob"),
  });
  assert.deepEqual(await editor.problems(), ["3 frob [bad-opcode]"]);
});
