// Several processes that change one archive.
import assert from "node:assert/strict";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { DiskWorkspace } from "../../lib/files/disk.ts";
import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import type { DiskSystem } from "../../lib/files/disk_system.ts";
import { readArchive } from "../../mod.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { archive } from "../support/objects.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, runAsync, succeeded } from "../support/processes.ts";

const NAMES = Array.from({ length: 8 }, (_, index) => `m${index}.o`);
const MEMBERS = Object.fromEntries(NAMES.map((name) => [name, name.repeat(50_000)]));

function membersIn(bytes: Uint8Array) {
  const { ok, members } = readArchive(bytes);
  assert.ok(ok, "the archive is whole");
  return members.map(({ name }) => name).sort();
}

function lwar(folder: Folder, args: string[], permissions = PERMISSIONS) {
  return runAsync(DENO, [...fromSource("lwar", permissions), ...args], { cwd: folder.path });
}

/** Runs the work, and meanwhile checks each state of the archive that `read` gives. */
async function whileReading(work: Promise<unknown>, read: () => Uint8Array | undefined) {
  let isDone = false;
  const done = work.finally(() => isDone = true);
  while (!isDone) {
    const bytes = read();
    if (bytes) membersIn(bytes);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  await done;
}

Deno.test("parallel commands keep every member, and no reader sees half an archive", async () => {
  using folder = new Folder(MEMBERS);
  const path = folder.at("lib.a");
  const adding = NAMES.map((name, index) => lwar(folder, [index % 2 ? "-a" : "-r", "lib.a", name]));
  await whileReading(
    Promise.all(adding.map(async (each) => succeeded(await each))),
    () => !ON_WINDOWS && existsSync(path) ? readFileSync(path) : undefined,
  );
  assert.deepEqual(membersIn(readFileSync(path)), NAMES);
  await Promise.all(NAMES.slice(4).map((name) => lwar(folder, ["--delete", "lib.a", name])));
  assert.deepEqual(membersIn(readFileSync(path)), NAMES.slice(0, 4));
  assert.deepEqual(folder.names(), ["lib.a", ...NAMES]);
});

Deno.test("commands that may touch only their own files share the lock with the rest", async () => {
  using folder = new Folder(MEMBERS);
  const narrow = (name: string) => [`--allow-read=lib.a,${name}`, "--allow-write=lib.a"];
  const adding = NAMES.map(async (name, index) =>
    succeeded(await lwar(folder, ["-r", "lib.a", name], index % 4 ? narrow(name) : PERMISSIONS))
  );
  await whileReading(Promise.all(adding), () => {
    const bytes = new DiskWorkspace().read(folder.at("lib.a"));
    return bytes?.length ? bytes : undefined;
  });
  assert.deepEqual(membersIn(readFileSync(folder.at("lib.a"))), NAMES);
});

Deno.test("a command waits for the holder of the lock, and goes on when that is killed", async () => {
  using folder = new Folder({ "lib.a": archive({ "old.o": "1" }), "new.o": "2" });
  const disk = new URL("../../lib/files/disk.ts", import.meta.url);
  const script = `new (await import("${disk}")).DiskWorkspace().update("lib.a", () => {
    console.log("held");
    for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  })`;
  const options = { args: ["eval", script], cwd: folder.path, stdout: "piped" } as const;
  const holder = new Deno.Command(DENO, options).spawn();
  await holder.stdout.getReader().read();
  const adding = lwar(folder, ["-a", "lib.a", "new.o"]);
  const early = await Promise.race([adding, new Promise((resolve) => setTimeout(resolve, 500))]);
  holder.kill("SIGKILL");
  await holder.status;
  succeeded(await adding);
  assert.equal(early, undefined);
  assert.deepEqual(membersIn(readFileSync(folder.at("lib.a"))), ["new.o", "old.o"]);
  assert.deepEqual(folder.names(), ["lib.a", "new.o"]);
});

Deno.test("an archive can be made with permission only to write it, but not added to", async () => {
  using folder = new Folder({ "a.o": "1", "lib.a": archive({ "old.o": "1234567890" }) });
  const blind = ["--no-prompt", "--allow-read=a.o", "--allow-write=lib.a"];
  assert.match((await lwar(folder, ["-a", "lib.a", "a.o"], blind)).stderr, /--allow-read=lib\.a/);
  succeeded(await lwar(folder, ["-c", "lib.a", "a.o"], blind));
  assert.deepEqual(new Uint8Array(readFileSync(folder.at("lib.a"))), archive({ "a.o": "1" }));
});

function append(system: DiskSystem, path: string, text: string) {
  new DiskWorkspace(system).update(path, (old) => {
    const before = old.kind === "found" ? new TextDecoder().decode(old.bytes) : "";
    return new TextEncoder().encode(before + text);
  });
}

Deno.test("a file that another process makes first is changed, not replaced", () => {
  using folder = new Folder();
  const link: DiskSystem["link"] = (from, to) => {
    folder.write("f", "theirs,");
    DENO_SYSTEM.link(from, to);
  };
  append({ ...DENO_SYSTEM, link }, folder.at("f"), "ours");
  assert.deepEqual([folder.text("f"), folder.names()], ["theirs,ours", ["f"]]);
});

Deno.test("a disk with no hard links will do, and so will a link to nothing", () => {
  using folder = new Folder();
  append({ ...DENO_SYSTEM, link: () => assert.fail("no links") }, folder.at("f"), "1");
  assert.deepEqual([folder.text("f"), folder.names()], ["1", ["f"]]);
  if (ON_WINDOWS) return;
  symlinkSync("target", folder.at("link"));
  for (const text of ["1", "2"]) append(DENO_SYSTEM, folder.at("link"), text);
  assert.equal(folder.text("target"), "12");
});

Deno.test("under the rules of Windows, only the handle with the lock touches the file", () => {
  using folder = new Folder();
  const path = folder.at("f");
  let isLocked = false;
  const barred = () => assert.ok(!isLocked, "the file is locked");
  const windows: DiskSystem = {
    ...DENO_SYSTEM,
    windows: true,
    readFile: (name) => (barred(), DENO_SYSTEM.readFile(name)),
    rename: (from, to) => (barred(), DENO_SYSTEM.rename(from, to)),
    open(name, ...how) {
      if (name === path) barred();
      const file = DENO_SYSTEM.open(name, ...how);
      const close = () => (isLocked = false, file.close());
      return name === path ? { ...file, lock: () => isLocked = true, close } : file;
    },
  };
  for (const text of ["1", "2", "3"]) append(windows, path, text);
  assert.deepEqual([folder.text("f"), folder.names(), isLocked], ["123", ["f"], false]);
});
