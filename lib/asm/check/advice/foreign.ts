// How other assemblers and processors spell things, and what to write here.
// The tables are text, so that they cost nothing until an error needs them.

/** Each row is a name here, and then the names that mean just the same elsewhere. */
const RENAMED = `fcb: db defb byte dc.b dfb byt
  fdb: dw defw word dc.w dc dfw addr dbyt short 2byte
  fqb: dd dl dc.l long dword quad
  fcc: dm defm text ascii asc str
  fcn: asciz asciiz string strz
  fcs: dci
  rmb: ds defs ds.b dfs res blkb block space skip rs rs.b
  rmd: ds.w blkw rs.w
  rmq: ds.l blkl rs.l
  zmb: rzb zero zeros
  includebin: incbin binary bin binclude binfile incraw
  include: get libr source
  equ: eq equate
  set: defl aset :=
  align: balign
  phase: rorg pseudopc
  dephase: rend realpc
  export: xdef global globl public glb
  import: xref extrn ext
  section: segment psect csect
  endsection: endsec
  ifne: cond ifnz
  ifeq: ifn ifz
  ifdef: ifd
  ifndef: ifnd
  endc: endi fi endcond
  macro: mac
  endm: mend endmac endmacro
  rept: dup rpt rep repeat
  endr: endd edup endrep endrept endrepeat
  ttl: title sttl subttl subtitle
  nam: name idnt
  page: eject
  error: err fail fatal
  warning: warn echo print printt
  setdp: direct
  struct: structure
  lda: ldaa
  ldb: ldab
  sta: staa
  stb: stab
  ora: oraa
  orb: orab
  cmpd: cpd
  cmpx: cpx
  cmpy: cpy
  jmp: jp
  bra: jr
  jsr: call
  rts: ret return
  rti: reti retn iret
  swi: brk
  sync: halt
  pshs: push psh
  puls: pop pul pull
  exg: ex xchg
  coma: cpl
  rola: rla
  rora: rra
  beq: bz
  bne: bnz
  lbeq: jz je jeq
  lbne: jnz jne
  lbcs: jc jcs
  lbcc: jnc jcc`;

/** Each row is a whole statement here, and then the mnemonics that it stands in for. */
const REWRITTEN = `pshs a: psha pha
  pshs b: pshb
  pshs d: pshd
  pshs x: pshx phx
  pshs y: pshy phy
  pshs cc: php pshc
  puls a: pula pla
  puls b: pulb
  puls d: puld
  puls x: pulx plx
  puls y: puly ply
  puls cc: plp pulc
  leax 1,x: inx
  leax -1,x: dex
  leay 1,y: iny
  leay -1,y: dey
  leas 1,s: ins
  leas -1,s: des
  inca: ina
  deca: dea
  leay b,y: aby
  tfr a,b: tab
  tfr b,a: tba
  tfr a,cc: tap
  tfr cc,a: tpa
  tfr s,x: tsx
  tfr x,s: txs
  tfr s,y: tsy
  tfr y,s: tys
  exg d,x: xgdx
  exg d,y: xgdy
  andcc #$FE: clc
  andcc #$EF: cli ei
  andcc #$FD: clv
  orcc #$01: sec scf
  orcc #$10: sei di
  orcc #$02: sev
  cwai #$FF: wai
  align 2: even
  section code: code cseg
  section data: dseg data
  section bss: bss vsect
  pragma list: list
  pragma nolist: nolist`;

/** Each row is advice, and then the mnemonics that need it. */
const EXPLAINED = `write ELSIF, which needs pragma elsif; or nest an IF in an ELSE: elif elseif
  write EXITM, which needs pragma asm09: mexit exitmacro exitmac
  choose the processor with pragma 6809 or pragma 6309: cpu processor setcpu 6809 6309 h6309
  write FILL VALUE,COUNT, in that order: dcb dcb.b blk blk.b
  write ORG for where the code loads, and then PHASE for where it runs: put
  write ALIGN: cnop odd
  a label with @ in it is local to one call of a macro, or up to a blank line: local proc endp endproc scope
  write NAME EQU VALUE, with the name in column one: define def
  write the screen's codes in an FCB, as no directive converts text to them: fcv fci
  the register is part of the mnemonic, as in LDA #1, LDX ADDRESS or STA ADDRESS; TFR copies a register: ld st mov move load
  write TFR B,A or the like; X and Y have 16 bits, so use TFR D,X or TFR X,D: tax tay txa tya
  write PSHS B, and then ADDA ,S+: aba
  write PSHS B, and then SUBA ,S+: sba
  write PSHS B, and then CMPA ,S+: cba
  write CLR: stz
  write DECB, and then BNE: djnz dbra dbf
  write a loop of LDA ,X+ and STA ,Y+, or on a 6309 TFM X+,Y+: ldir ldi lddr
  devices are in memory, so use LDA and STA: in out
  there is no decimal mode; put DAA after an addition: sed cld
  write LDA, ORA or ANDA with a mask, and STA; or on a 6309 OIM or AIM: bset bclr
  write LDA, BITA with a mask, and BNE or BEQ: brset brclr
  write LEAX, LEAY, LEAU or LEAS: lea
  write ASLA, LSRA, ASRA, ROLA or RORA, or the same with B: sla sll srl sra shl shr rl rr rlc rrc rlca rrca`;

/** Operations whose mnemonic takes the name of a register here, by their names elsewhere. */
const WITH_REGISTER = `add: add
  adc: adc
  sub: sub
  sbc: sbc sbb
  and: and
  or: or
  eor: eor xor
  cmp: cmp cp
  bit: bit
  ld: ld
  st: st`;

export interface Spellings {
  renamed: ReadonlyMap<string, string>;
  rewritten: ReadonlyMap<string, string>;
  explained: ReadonlyMap<string, string>;
  withRegister: ReadonlyMap<string, string>;
}

function indexed(table: string): Map<string, string> {
  return new Map(
    table.split("\n").flatMap((row) => {
      const [here, elsewhere] = row.trim().split(": ");
      return elsewhere.split(" ").map((name) => [name, here]);
    }),
  );
}

let spellings: Spellings | undefined;

/** By the foreign name, in lower case and without any leading dot. */
export function foreignSpellings(): Spellings {
  return spellings ??= {
    renamed: indexed(RENAMED),
    rewritten: indexed(REWRITTEN),
    explained: indexed(EXPLAINED),
    withRegister: indexed(WITH_REGISTER),
  };
}
