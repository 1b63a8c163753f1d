import { join } from "node:path";
import { Simulator } from "../../lib/machine/simulator.ts";
import { assemble } from "../../mod.ts";
import { compare, race } from "./measure.ts";
import { type Bench, contender, type Result, type Row, speedResult } from "./row.ts";
import { Site } from "./site.ts";

const TARGET = 2;
const ORIGIN = 0x4000;

/** Sieves for primes, sums a product for each through a call, and prints the sum's CRC. */
const SOURCE = `
ROUNDS  equ     $10
SUM     equ     $12
FLAGS   equ     $1000
SIZE    equ     8192
        org     ${ORIGIN}
start   ldd     #0
        std     SUM
        ldd     #400
round   std     ROUNDS
        ldx     #FLAGS
        ldd     #$0101
fill    std     ,x++
        cmpx    #FLAGS+SIZE
        blo     fill
        ldy     #2
next    tst     FLAGS,y
        beq     skip
        tfr     y,d
        leax    FLAGS,y
        bra     test
strike  clr     ,x
test    leax    d,x
        cmpx    #FLAGS+SIZE
        blo     strike
        bsr     mix
skip    leay    1,y
        cmpy    #SIZE
        blo     next
        ldd     ROUNDS
        subd    #1
        bne     round
        lda     SUM
        bsr     show
        lda     SUM+1
        bsr     show
        clra
        clrb
        sync
mix     pshs    x
        mul
        addd    SUM
        ldx     #8
shift   aslb
        rola
        bcc     even
        eora    #$10
        eorb    #$21
even    leax    -1,x
        bne     shift
        std     SUM
        puls    x,pc
show    anda    #$3F
        adda    #'0
        sta     $FF00
        rts
        end     start
`;

function measure(usim: string | undefined, bench: Bench): Result[] {
  const { bytes, segments } = assemble({ source: SOURCE, format: "srec", cpu: "6809" });
  const site = new Site(Deno.makeTempDirSync({ dir: bench.scratch }), new Map());
  Deno.writeFileSync(join(site.folder, "sieve.srec"), bytes);
  const [ours, theirs] = race([
    contender(bench.bundled, { tool: "lwts", args: ["run", "sieve.srec"], site }),
    ...usim ? [{ launch: { label: "usim", program: usim, args: ["sieve.srec"] }, site }] : [],
  ], bench.runs);
  const simulator = new Simulator("6809");
  simulator.loadProgram(segments);
  simulator.beginCall(ORIGIN);
  simulator.run(Infinity);
  const work = `sieve, ${Math.round(simulator.cycles / ours.milliseconds / 1000)} MHz`;
  if (!theirs) return [{ work, ours }];
  return [{
    ...speedResult(work, ours, theirs, TARGET),
    other: { ...theirs, name: "usim" },
    bytes: compare(ours.products, theirs.products, site),
  }];
}

/** `usim` is the path of CMOC's simulator. The emulated MHz count the start of the process. */
export function machineRows(usim: string | undefined): Row[] {
  return [{ name: "machine-run", measure: (bench) => measure(usim, bench) }];
}
