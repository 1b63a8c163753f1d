import assert from "node:assert/strict";
import { Session } from "./session.ts";

const FILES = {
  "flat.asm": " org $7000\n fdb 1\n org $7001\n fcb 2\n org $C00\n fill 1,1024\n org $1000\n nop\n",
  "parts.asm": " section code\n rts\n section bss\n rmb 5\n section k,constant\n rmb 9\n",
  "wrong.asm": " lda nowhere\n",
};
const FLAT = `Start  End     Bytes
$0C00  $1000    1025
$1001  $6FFF   24575  (gap)
$7000  $7001       2
$7001  $7001       1  (overlaps by 1)
Total           1028
`;

Deno.test("--size lists segments by address, with gaps and overlaps, and changes no byte", () => {
  const session = new Session(FILES);
  assert.equal(session.run("lwasm --size -o sized flat.asm").stdout, FLAT);
  session.run("lwasm -o plain flat.asm");
  assert.equal(session.hex("sized"), session.hex("plain"));
});

Deno.test("on a terminal, a bar shows each kilobyte as full, used or free", () => {
  const { stdout } = new Session(FILES, { stdoutTerminal: true }).run("lwasm --size flat.asm");
  const bar = `···█▒${"·".repeat(23)}▒${"·".repeat(35)}`;
  assert.equal(stdout, `${FLAT}\n${bar}\n$0000           $4000           $8000           $C000\n`);
});

Deno.test("the sections of an object have sizes but no addresses, and so no bar", () => {
  const session = new Session(FILES, { stdoutTerminal: true });
  assert.equal(
    session.run("lwasm --size --obj parts.asm").stdout,
    `Start  End     Bytes
-      -           1  code
-      -           5  bss (reserved)
Total              1  and 5 reserved
`,
  );
});

Deno.test("a failed assembly has no size", () => {
  const { status, stdout } = new Session(FILES).run("lwasm --size wrong.asm");
  assert.deepEqual([status, stdout], [1, ""]);
});
