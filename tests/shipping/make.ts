import assert from "node:assert/strict";
import { dirname } from "node:path";
import { Folder, ON_WINDOWS, run, type RunOptions, succeeded } from "../support/processes.ts";
import { lacks, pathOfProgram } from "../support/programs.ts";

export const MAKE_STEP = { name: "lwts make works", ignore: ON_WINDOWS || lacks("make") };

// While lwts is hidden, only the running one can answer. For standard input, it must start anew.
const MAKEFILE = `
all: a.o b.o
	lwar -c b.a b.o
	lwlink -r -o all.bin a.o b.a
	mv "$(LWTS).hidden" "$(LWTS)"
	echo " rts" | lwasm -r -o piped.bin /dev/stdin
%.o: %.asm hide
	lwasm --obj -o $@ $<
hide:
	mv "$(LWTS)" "$(LWTS).hidden"
broken:
	lwasm -o broken.bin broken.asm
`;

/** Builds an unchanged Makefile with a shipped lwts, and no other of the tools on PATH. */
export function checkMake(lwts: string, { env, clearEnv }: Omit<RunOptions, "cwd">) {
  using folder = new Folder({
    Makefile: MAKEFILE,
    "a.asm": " section code\n fcc /lw/\n",
    "b.asm": " section code\n fcc /ts/\n",
    "broken.asm": " lda missing\n",
  });
  using temporary = new Folder();
  const PATH = `${dirname(pathOfProgram("make"))}:/usr/bin:/bin`;
  const options = { cwd: folder.path, clearEnv, env: { ...env, PATH, TMPDIR: temporary.path } };
  assert.equal(succeeded(run(lwts, ["make", "-j2", `LWTS=${lwts}`], options)).stderr, "");
  assert.deepEqual([folder.text("all.bin"), folder.hex("piped.bin")], ["lwts", "39"]);

  const { status, stderr } = run(lwts, ["make", "broken"], options);
  assert.match(stderr, /^broken.asm\(1\) : ERROR : Undefined symbol missing/);
  assert.equal(status, 2);
  assert.deepEqual(temporary.names().filter((name) => name.startsWith("lwts")), []);
}
