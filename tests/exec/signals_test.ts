// Every process of a command holds its standard output, so `output()` returns only if none is left.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { LWTS, posixTest, SERVED_ONLY, until, Workshop } from "./workshop.ts";

const SOURCE = { "a.asm": " fcc /A/\n" };
const FOR_EVER = "exec sleep 1000";
/** Ends once a call has taken a slot and written its request. */
const AWAIT_CALL = `until [ -s "\${PATH%%/bin:*}/0.call" ]; do sleep 0.01; done`;

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"] as const) {
  for (const target of ["lwts alone", "the whole group"]) {
    posixTest(`${signal} to ${target} leaves no process and no folder`, async () => {
      using shop = new Workshop(SOURCE);
      const lwts = shop.start("exec", "sh", "-c", `lwasm -r -o a.bin a.asm; ${FOR_EVER}`);
      await until(() => shop.has("a.bin"));
      Deno.kill(target === "lwts alone" ? lwts.pid : -lwts.pid, signal);
      const { code, stderr, signal: cause } = await lwts.output();
      if (signal === "SIGINT") assert.equal(cause, signal, "a shell's loop would go on");
      const expected = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129, SIGKILL: 137 }[signal];
      assert.deepEqual([code, Buffer.from(stderr).toString()], [expected, ""]);
      await until(() => shop.leftovers().length === 0);
      assert.deepEqual(shop.names(), ["a.asm", "a.bin"]);
    });
  }
}

posixTest("a command that handles Ctrl-C gets it once, and is served while it ends", async () => {
  using shop = new Workshop(SOURCE);
  const script = `${SERVED_ONLY}; trap 'echo caught; stop=1' INT; lwasm -r -o ready a.asm
    until [ "$stop" ]; do sleep 0.01; done; sleep 1; lwasm -r -o /dev/stdout a.asm; exit 5`;
  const lwts = shop.start("exec", "sh", "-c", script);
  await until(() => shop.has("ready"));
  Deno.kill(-lwts.pid, "SIGINT");
  const { code, stdout } = await lwts.output();
  assert.deepEqual([code, Buffer.from(stdout).toString()], [5, "caught\nA"]);
});

posixTest("under nohup, the command ignores a hang-up too", () => {
  using shop = new Workshop(SOURCE);
  const script = "'lwasm -r -o a.bin a.asm; kill -HUP $$ $PPID; sleep 0.5; echo alive'";
  const { status, text } = shop.shell(`trap '' HUP; ${LWTS} exec sh -c ${script}`);
  assert.deepEqual([status, text], [0, "alive\n"]);
});

posixTest("a call whose caller has died writes nothing, and later calls are served", () => {
  using shop = new Workshop(SOURCE);
  const { status, text } = shop.exec(`${SERVED_ONLY}; kill -STOP $PPID
    lwasm -r -o dead.bin a.asm & ${AWAIT_CALL}; sleep 0.2; kill -9 $!; wait
    kill -CONT $PPID; lwasm -r -o /dev/stdout a.asm`);
  assert.deepEqual([status, text, shop.names()], [0, "A", ["a.asm"]]);
});

posixTest("a call that waits when lwts is killed goes to the ordinary tool", async () => {
  using shop = new Workshop(SOURCE);
  const script = `trap '' TERM; lwasm -V >/dev/null; kill -STOP $PPID
    lwasm -r -o /dev/stdout a.asm & ${AWAIT_CALL}; kill -9 $PPID; wait`;
  const { stdout } = await shop.start("exec", "sh", "-c", script).output();
  assert.equal(Buffer.from(stdout).toString(), "A");
  await until(() => shop.leftovers().length === 0);
});

posixTest("a source that runs away fails its own call only", () => {
  using shop = new Workshop({ ...SOURCE, "loop.asm": " include loop.asm\n" });
  const { text } = shop.exec(`${SERVED_ONLY}
    lwasm -o loop.bin loop.asm; echo $?; lwasm -r -o /dev/stdout a.asm`);
  assert.deepEqual([text, shop.has("loop.bin")], ["1\nA", false]);
});
