// Each script runs twice, with the ordinary tools and under lwts exec, and must do the same.
import assert from "node:assert/strict";
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { latin1 } from "../support/cases.ts";
import { posixTest, SERVED_ONLY, Workshop } from "./workshop.ts";

const FILES = {
  "a.asm": " fcc /A/\n",
  "bad.asm": " ldaa #1\n",
  "long.asm": " fcb 1 a comment that makes the listing larger than a pipe\n".repeat(3000),
  "sub/a.asm": ' include "../a.asm"\n fcc /S/\n',
};

function outcome(way: "exec" | "ordinary", script: string) {
  using shop = new Workshop(FILES);
  const { status, stdout, stderr } = shop[way](script);
  const names = readdirSync(shop.path, { recursive: true }) as string[];
  const files = names.filter((name) => lstatSync(shop.at(name)).isFile()).map((name) => {
    const mode = (lstatSync(shop.at(name)).mode & 0o777).toString(8);
    return [name, `${mode} ${latin1(readFileSync(shop.at(name)))}`];
  });
  assert.deepEqual(shop.leftovers(), []);
  const [text, messages] = [latin1(stdout), stderr].map((each) => each.replaceAll(shop.path, "@"));
  return { status, text, stderr: messages, files: Object.fromEntries(files) };
}

function alike(script: string) {
  const served = outcome("exec", script);
  assert.deepEqual(served, outcome("ordinary", script));
  return served;
}

posixTest("a served call has its own status, streams and redirections", () => {
  const { text, stderr, files } = alike(`${SERVED_ONLY}
    lwasm -r -o a.bin -l a.asm; echo $?
    lwasm bad.asm; echo $?
    lwasm bad.asm 2>errors >/dev/null
    printf '\\377\\0' >raw; echo ' includebin raw' >raw.asm; lwasm -r -o /dev/stdout raw.asm >copy
    lwasm -r -o /dev/null -l a.asm >>twice; lwasm -r -o /dev/null -l a.asm >>twice
    lwasm --obj -o /dev/stderr --map a.asm >both 2>&1
    lwar -c a.a a.bin; lwar -l a.a; lwobjdump a.bin; lwlink --version; lwlink --nonsense`);
  assert.match(text, /^0000 41 .*\n0\n1\na\.bin: 0001 bytes\nlwlink from/);
  assert.match(stderr, /^bad\.asm\(1\) : ERROR/);
  assert.match(files.copy, / \xff\0$/);
});

posixTest("a closed pipe ends a listing quietly, and a full device is an error", () => {
  const { text, stderr } = alike(`${SERVED_ONLY}
    { lwasm -r -o a.bin -l long.asm; echo $? >status; } | head -c 4; cat status
    trap '' PIPE; { lwasm -r -o a.bin -l long.asm; echo $? >status; } | head -c 4; cat status
    if [ -w /dev/full ]; then lwasm -V >/dev/full; else false; fi; echo $?`);
  assert.equal(text, "00000\n00000\n1\n");
  assert.doesNotMatch(stderr, /pipe/i);
});

posixTest("a call works with its streams closed", () => {
  const { text, stderr } = alike(
    `${SERVED_ONLY}; lwasm -r -o a.bin -l a.asm <&- >&-; echo $?; cat a.bin`,
  );
  assert.deepEqual([text, stderr], ["0\nA", ""]);
});

posixTest("a call runs in its own folder, also behind a link or with a strange name", () => {
  const { files, stderr } = alike(`${SERVED_ONLY}
    mkdir -p 'x/ a
$(b)\\'; ln -s ../sub x/link
    (cd x/link && lwasm -r -o ../linked.bin a.asm)
    (cd x/' a
$(b)\\' && lwasm -r -o ../odd.bin ../../a.asm && lwasm -r -o none/a.bin ../../a.asm)
    (cd sub && lwasm --error-format=vs ../bad.asm)
    lwar -c a.a a.asm; (cd x && lwar -x ../a.a)`);
  assert.match(files["linked.bin"], / AS$/);
  assert.match(files["x/odd.bin"], / A$/);
  assert.match(files["x/a.asm"], /fcc/);
  assert.match(stderr, /Cannot write 'none\/a\.bin'.*@\/bad\.asm\(1\)/s);
});

posixTest("arguments stay data, whatever they hold and however long they are", () => {
  const { files } = alike(`lwasm -r -o empty.bin a.asm ''; ${SERVED_ONLY}
    for name in 'a b' 'two
lines' '$(touch hit)' '\`touch hit\`' '%s\\\\n' '*' -n "it's" é; do
      lwasm -r --output="$name" a.asm
    done
    lwasm -r -o many.bin $(i=0; while [ $((i += 1)) -le 9000 ]; do echo -DNAME$i; done) a.asm`);
  assert.equal(files.hit, undefined);
  for (const name of ["two\nlines", "$(touch hit)", "*", "é", "many.bin"]) {
    assert.match(files[name], / A$/);
  }
});

posixTest("bytes that are not UTF-8 mean what they do to the ordinary tool", () => {
  const { text } = alike(`name=$(printf 'caf\\351')
    lwasm -r -o "$name.bin" a.asm; echo $?; cat caf*.bin; rm caf*.bin
    lwasm "$name.asm"; echo $?`);
  assert.equal(text, "0\nA1\n");
});

posixTest("each call has its own SOURCE_DATE_EPOCH and time zone", () => {
  const { files } = alike(`echo ' dts' >t.asm
    TZ=UTC0 lwasm -r -o west t.asm; TZ=Asia/Tokyo lwasm -r -o east t.asm
    [ "$(cut -c 12-13 west)" != "$(cut -c 12-13 east)" ] && echo apart >zones; rm west east
    ${SERVED_ONLY}
    SOURCE_DATE_EPOCH=0 lwasm -r -o first t.asm
    SOURCE_DATE_EPOCH=1000000000 lwasm -r -o second t.asm
    SOURCE_DATE_EPOCH=soon lwasm -r -o third t.asm`);
  assert.match(files.first + files.second + files.zones, /1970.*2001.*apart/s);
});

posixTest("standard input, descriptors and named pipes are the caller's", () => {
  const { files, text } = alike(`
    echo ' fcc /1/' | lwasm -r -o stdin.bin -
    echo ' fcc /2/' | lwasm -r -o device.bin /dev/stdin
    lwasm -r -o /dev/fd/9 a.asm 9>nine.bin 2>/dev/null
    ln -s /dev/stdout link; lwasm -r -o link a.asm >linked.bin 2>/dev/null
    mkfifo pipe; echo ' includebin pipe' >p.asm
    lwasm -r -o pipe a.asm & lwasm -r -o piped.bin p.asm; wait
    echo unread | { lwasm -r -o a.bin a.asm; cat; }`);
  assert.match(files["stdin.bin"] + files["device.bin"] + files["piped.bin"], /1.*2.*A$/);
  assert.equal(text, "unread\n");
});

posixTest(
  "outputs get the caller's umask and size limit, an old file's mode, and a new time",
  () => {
    const { files, text } = alike(`
    (umask 77; lwasm -r -o private.bin a.asm)
    (trap '' XFSZ; ulimit -f 1; lwasm -r -o large.bin long.asm); echo $?
    ${SERVED_ONLY}
    printf A >old.bin; chmod 751 old.bin; touch -t 200001010000 old.bin; touch -t 200101010000 then
    lwasm -r -o old.bin a.asm; [ old.bin -nt then ] && echo newer`);
    assert.deepEqual([files["private.bin"], files["old.bin"]], ["600 A", "751 A"]);
    assert.deepEqual([text, files["large.bin"]], ["1\nnewer\n", undefined]);
  },
);

posixTest("no call sees an old file, even one that keeps its size and time", () => {
  const { text } = alike(`${SERVED_ONLY}
    mkdir one two; printf ' include defs\\n fcb N\\n' >m.asm
    build() { lwasm -r -Ione -Itwo -o /dev/stdout m.asm 2>/dev/null || printf -; }
    put() { echo "N equ $2" >$1; touch -t 200001010000 $1; }
    build; put two/defs 49; build; build; put two/defs 50; build; put one/defs 51; build
    rm one/defs; build; mv two/defs two/DEFS; build; put two/DEFS 52; build; rm two/DEFS; build`);
  assert.equal(text, "-1123224-");
});

posixTest("a terminal gets colour and the likely warnings, if it is the caller's", () => {
  const { files } = alike(`${SERVED_ONLY}; unset NO_COLOR FORCE_COLOR
    on() { script -qec "$2" /dev/null >$1; }
    on coloured 'lwasm bad.asm'; on plain 'NO_COLOR=1 lwasm bad.asm'
    on forced 'NO_COLOR=1 FORCE_COLOR=1 lwasm bad.asm'
    on sized 'lwasm -r -o a.bin --size a.asm'; on unsized 'lwasm -r -o a.bin --size a.asm | cat'
    on redirected 'lwasm bad.asm 2>&1 | cat'
    printf ' section a\\n nop\\n section b\\n nop\\n' >s.asm; echo 'section a load 0' >script
    lwasm --obj -o s.o s.asm; on warned 'lwlink -s script s.o'; lwlink -s script s.o 2>unwarned`);
  const isColoured = (name: string) => files[name].includes("\x1b[");
  assert.deepEqual(["coloured", "plain", "redirected"].map(isColoured), [true, false, false]);
  assert.ok(files.sized.length > files.unsized.length);
  assert.match(files.warned, /dropped-section/);
  assert.doesNotMatch(files.unwarned, /dropped-section/);
}, ["script"]);
