// The stand-in for `deno compile` on a machine that cannot download its runtime: a shell script,
// followed by the gzipped bundle and the gzipped Deno that is running now.
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { LAUNCH_VARIABLES, launchArguments } from "./tools.ts";

/** The script is padded to this size, so that it can name the offsets of what follows it. */
const SCRIPT_SIZE = 2048;

/** A packed file. Its name tells its content, so that versions can share the cache. */
export interface Payload {
  name: string;
  gzipped: Uint8Array;
}

/** Packs a file, quickly rather than tightly: the result stays on this machine or near it. */
export function payload(stem: string, content: Uint8Array | string): Payload {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 16);
  return { name: `${stem}-${hash}`, gzipped: gzipSync(content, { level: 1 }) };
}

/** Once the cache is filled, the script uses only shell built-ins and starts no extra process. */
function launcher(tool: string, code: Payload, runtime: Payload): string {
  const codeStart = SCRIPT_SIZE + 1;
  const runtimeStart = codeStart + code.gzipped.length;
  return `#!/bin/sh
# ${tool} from lwts, with the Deno that runs it. Both are unpacked on the first run.
fail() { echo "${tool}: $1" >&2; exit 1; }
unpack() {
  # A file gets its name only when it is whole, so runs in parallel cannot see half of one.
  part=$(mktemp "$cache/part.XXXXXX") || fail "cannot write in $cache; set XDG_CACHE_HOME"
  trap 'rm -f "$part"; exit 1' HUP INT TERM
  tail -c +"$2" "$0" 2>/dev/null | head -c "$3" | gzip -dc >"$part" && chmod 700 "$part" &&
    mv -f "$part" "$cache/$1" && return
  rm -f "$part"
  fail "cannot unpack into $cache: the disk is full, or $0 is damaged"
}
cache=\${XDG_CACHE_HOME:-\${HOME:+$HOME/.cache}}
cache=\${cache:+$cache/lwts}
[ -d "$cache" ] || (umask 77 && mkdir -p "$cache") 2>/dev/null || {
  cache=\${TMPDIR:-/tmp}/lwts-$(id -u)
  (umask 77 && mkdir -p "$cache") || fail "has no folder to unpack into; set XDG_CACHE_HOME"
}
[ -O "$cache" ] && [ ! -L "$cache" ] || fail "$cache is not a folder of your own; set XDG_CACHE_HOME"
[ -f "$cache/${code.name}" ] || unpack ${code.name} ${codeStart} ${code.gzipped.length}
[ -f "$cache/${runtime.name}" ] || unpack ${runtime.name} ${runtimeStart} ${runtime.gzipped.length}
export DENO_DIR="$cache/compiled" ${LAUNCH_VARIABLES.join(" ")}
exec "$cache/${runtime.name}" ${launchArguments(tool).join(" ")} "$cache/${code.name}" "$@"
`;
}

/** The bytes of one self-contained file that runs `code` on `runtime`. */
export function selfExtracting(tool: string, code: Payload, runtime: Payload): Uint8Array {
  const script = launcher(tool, code, runtime);
  const padding = "\n".repeat(SCRIPT_SIZE - script.length);
  return Buffer.concat([Buffer.from(script + padding), code.gzipped, runtime.gzipped]);
}
