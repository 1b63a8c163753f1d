import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { readArchive } from "../../mod.ts";
import { latin1 } from "../support/cases.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { archive, object, section } from "../support/objects.ts";

type Files = Record<string, Uint8Array | string>;
const LIB = archive({ "a.o": "old a", "obj/b.o": "old b" });

/** The members of `lib.a` after a command that succeeds. */
function membersAfter(command: string, files: Files) {
  const box = new MemorySandbox(files);
  assert.deepEqual(box.run("lwar", command.split(" ")).stderr, "");
  const { members } = readArchive(box.files().get("lib.a")!);
  return members.map(({ name, bytes }) => `${name}=${latin1(bytes)}`);
}

/** The message of a command that must fail and change nothing. */
function refusal(command: string, files: Files) {
  const box = new MemorySandbox(files);
  const { status, stderr } = box.run("lwar", command.split(" "));
  assert.equal(status, 1);
  assert.deepEqual(box.files(), new MemorySandbox(files).files());
  return stderr;
}

Deno.test("--delete drops the named members, with --nopaths by their bare names", () => {
  assert.deepEqual(membersAfter("--delete lib.a a.o", { "lib.a": LIB }), ["obj/b.o=old b"]);
  assert.deepEqual(membersAfter("--delete -n lib.a b.o", { "lib.a": LIB }), ["a.o=old a"]);
  assert.match(refusal("--delete lib.a", { "lib.a": LIB }), /No member given/);
});

Deno.test("an absent member is an error that suggests a present one", () => {
  for (const operation of ["-x", "--delete"]) {
    assert.equal(
      refusal(`${operation} lib.a a.o b.o`, { "lib.a": LIB }),
      "lib.a has no member 'b.o'\n  help: did you mean obj/b.o?\n",
    );
  }
});

Deno.test("-rm replaces the members that it merges, and makes a missing archive", () => {
  const more = archive({ "a.o": "new a" });
  assert.deepEqual(membersAfter("-rm lib.a more.a", { "lib.a": LIB, "more.a": more }), [
    "obj/b.o=old b",
    "a.o=new a",
  ]);
  assert.deepEqual(membersAfter("-rm lib.a more.a", { "more.a": more }), ["a.o=new a"]);
});

Deno.test("a failing command leaves every file as it was", () => {
  const files = { "lib.a": LIB, "a.o": "new a" };
  for (const operation of ["-c", "-a", "-r"]) {
    assert.match(refusal(`${operation} lib.a a.o absent.o`, files), /Cannot open 'absent\.o'/);
    assert.match(refusal(`${operation} absent/lib.a a.o`, files), /Cannot write 'absent\/lib\.a'/);
    assert.match(refusal(`${operation} lib.a lib.a`, files), /also an input/);
  }
  assert.match(refusal("-x lib.a", files), /Cannot write 'obj\/b\.o'/);
  assert.match(refusal("-x lib.a", { "lib.a": archive({ "lib.a": "x" }) }), /also an input/);
});

Deno.test("an archive that is cut inside a member is refused with the offset", () => {
  const files = { "lib.a": LIB.subarray(0, 34), "a.o": "new a" };
  for (
    const command of ["-x lib.a", "-l lib.a", "-a lib.a a.o", "-r lib.a a.o", "-cm new.a lib.a"]
  ) {
    assert.equal(
      refusal(command, files),
      "lib.a: invalid file format at offset $0022: the file is cut off in member obj/b.o\n",
    );
  }
});

Deno.test("extraction refuses a name that leaves the current folder", () => {
  for (const name of ["../../x", "/x", "/dev/stdout", "d/../../x", "..\\x", "\\x", "C:x", ".."]) {
    const files = { "lib.a": archive({ good: "1", [name]: "2" }), "d/keep": "" };
    assert.match(refusal("-x lib.a", files), /outside the current folder/, name);
  }
  const box = new MemorySandbox({ "lib.a": archive({ "../../x": "1" }) });
  box.run("lwar", ["-xn", "lib.a"]);
  assert.equal(latin1(box.files().get("x")!), "1");
});

Deno.test({
  name: "extraction follows a symbolic link only within the current folder",
  ignore: Deno.build.os === "windows",
  fn() {
    const top = Deno.makeTempDirSync();
    const cwd = `${top}/work`;
    const extract = (name: string) => {
      Deno.writeFileSync(`${cwd}/lib.a`, archive({ [name]: "new" }));
      const lwar = fileURLToPath(new URL("../../cli/lwar.ts", import.meta.url));
      const args = ["run", "--allow-read", "--allow-write", "--no-config", lwar, "-x", "lib.a"];
      return new Deno.Command(Deno.execPath(), { args, cwd }).outputSync().code;
    };
    try {
      Deno.mkdirSync(`${cwd}/real`, { recursive: true });
      Deno.writeTextFileSync(`${top}/kept`, "old");
      const links = { up: "..", file: "../../kept", dangling: "../made", inside: "real" };
      for (const [name, target] of Object.entries(links)) {
        Deno.symlinkSync(target, `${cwd}/${name}`);
      }
      assert.deepEqual(["up/made", "file", "dangling", "inside/x"].map(extract), [1, 1, 1, 0]);
      assert.deepEqual([...Deno.readDirSync(top)].map(({ name }) => name).sort(), ["kept", "work"]);
      assert.equal(Deno.readTextFileSync(`${top}/kept`), "old");
      assert.equal(Deno.readTextFileSync(`${cwd}/real/x`), "new");
    } finally {
      Deno.removeSync(top, { recursive: true });
    }
  },
});

Deno.test("a name with accents is stored as UTF-8, and extracted under the same name", () => {
  const box = new MemorySandbox({ "été.o": "1" });
  box.run("lwar", ["-c", "lib.a", "été.o"]);
  assert.equal(readArchive(box.files().get("lib.a")!).members[0].name, "\xc3\xa9t\xc3\xa9.o");
  box.files().delete("été.o");
  box.run("lwar", ["-x", "lib.a", "été.o"]);
  assert.equal(latin1(box.files().get("été.o")!), "1");
});

const RTS = object(section("code", "39"));
const RTS_DUMP = `SECTION code
    Local symbols:
    Exported symbols
    Incomplete references
    CODE 0001 bytes
    0000 39
`;

function lwobjdump(...args: string[]) {
  const lib = archive({ "b.o": RTS, "in.a": archive({ "c.o": RTS }) });
  const box = new MemorySandbox({ "a.o": RTS, "cut.o": RTS.subarray(0, -1), "lib.a": lib });
  const { status, stdout, stderr } = box.run("lwobjdump", args);
  return { status, stdout: latin1(stdout), stderr };
}

Deno.test("lwobjdump heads each of several objects with its name", () => {
  const dumps = ["a.o", "lib.a(b.o)", "lib.a(in.a)(c.o)"].map((name) =>
    `FILE ${name}\n${RTS_DUMP}`
  );
  assert.deepEqual(lwobjdump("a.o", "lib.a"), { status: 0, stdout: dumps.join("\n"), stderr: "" });
  assert.match(lwobjdump("--help").stdout, /^Usage: lwobjdump /);
});

Deno.test("lwobjdump shows a cut-off object as far as it goes, and goes on to the next", () => {
  assert.deepEqual(lwobjdump("cut.o", "a.o"), {
    status: 1,
    stdout: `FILE cut.o\n${RTS_DUMP}\nFILE a.o\n${RTS_DUMP}`,
    stderr:
      "cut.o: invalid file format at offset $0014: the file is cut off in the list of sections\n",
  });
});
