// The shell's side of the protocol, which docs/make.md describes. Each program that a stub starts
// costs as much as a small job, so a call without output uses only the shell's built-in commands.
import { shellWord } from "../batch/shell_word.ts";

/** How many calls can wait for their answer at once. Others wait for one of these slots. */
export const SLOTS: readonly string[] = Array.from({ length: 16 }, (_, slot) => `${slot}`);

/** The named pipes of the private folder. */
export const PIPES: readonly string[] = [
  "bell",
  "vacancy",
  ...SLOTS.map((slot) => `${slot}.reply`),
];

/** The variables that a tool reads. */
export const VARIABLES = ["SOURCE_DATE_EPOCH", "NO_COLOR", "FORCE_COLOR"] as const;

/** Prints what a process passes on to its files. A call is served only if its own is ours. */
export const PRINT_CONDITIONS = `umask; ulimit -f; printf '%s\\0' "\${TZ+=}$TZ"`;

/** Slots that killed callers left taken must not hold the others up for ever. */
const MOST_WAITS = 2000;

/** What the stubs of one run share. */
export interface StubSettings {
  /** The private folder. */
  folder: string;
  /** The full path of `cat`, since a caller may have any PATH. */
  cat: string;
  /** The command line that starts lwts. */
  lwts: readonly string[];
}

/**
 * The script that stands for a tool on PATH. A pipe is opened both ways first, so that opening
 * never waits; once that end is closed, reading ends if the server is gone.
 */
export function stubScript(tool: string, { folder, cat, lwts }: StubSettings): string {
  return `#!/bin/sh
set +eux
d=${shellWord(folder)} terminals= status= shown= began= waits=0
[ -t 1 ] && terminals=1
[ -t 2 ] && terminals=\${terminals}2
ring() { echo "$@" 1<>"$d/bell"; }
claim() {
  set -C
  for slot in ${SLOTS.join(" ")}; do true >"$d/$slot.call" && return; done
  [ $((waits += 1)) -le ${MOST_WAITS} ] &&
    { ring wait; read -r line <&9; } 8<>"$d/vacancy" 9<"$d/vacancy" 8>&- || slot=
  return 1
}
call() {
  {
    printf '%s\\0' ${tool} "$terminals" ${VARIABLES.map((name) => `"$${name}"`).join(" ")} $# "$@"
    pwd -P; printf '\\0'; ${PRINT_CONDITIONS}
  } >>"$d/$slot.call"
  ring call $slot
  while [ -z "$status" ] && read -r status shown <&9; do began=1; done
  ring done $slot
}
if [ -O "$d" ]; then
  until claim || [ -z "$slot" ]; do :; done
  [ -z "$slot" ] || call "$@" 8<>"$d/$slot.reply" 9<"$d/$slot.reply" 8>&-
fi 2>/dev/null
case $status in
  [0-9]*) ;;
  *) [ "$status" = ordinary ] || [ -z "$began" ] && exec ${
    [...lwts, tool].map(shellWord).join(" ")
  } "$@"
    echo "${tool}: \${shown:-lwts was killed during this call}" >&2; exit 1 ;;
esac
for part in $shown; do
  case $part in
    *.err) ${shellWord(cat)} "$d/$part" >&2 ;;
    *) { why=$(LC_ALL=C ${shellWord(cat)} "$d/$part" 2>&1 >&9); } 2>/dev/null 9>&1 ||
      case $why in
        '' | *'Broken pipe') ;;
        *) echo "Cannot write 'standard output': \${why##*: }" >&2; status=1 ;;
      esac ;;
  esac
  ring shown $part
done
exit $status
`;
}
