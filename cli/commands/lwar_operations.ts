import type { ArchiveMember } from "../../lib/archive/model.ts";
import { decodeArchive, isArchive } from "../../lib/archive/reader.ts";
import { writeArchive } from "../../lib/archive/writer.ts";
import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { baseName, isAbsolute, normalize } from "../../lib/files/paths.ts";
import { cannotOpen } from "../../lib/files/required.ts";
import { readExact } from "../../lib/files/search.ts";
import { decodeUtf8, encodeUtf8, fromByteString, hex } from "../../lib/files/text.ts";
import type { Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { writeOutputs } from "../shell/outputs.ts";

/** What an operation is asked to work on. */
interface Request {
  archive: string;
  /** The files to store, or the members to extract or delete. */
  names: readonly string[];
  merge: boolean;
  noPaths: boolean;
}

/** Ends an operation before it has written anything. */
export class Refusal {
  constructor(readonly diagnostic: Diagnostic) {}
}

/** Reads `path`, or gives `fallback` if there is no such file. */
function readFile(path: string, host: Host, fallback?: Uint8Array): Uint8Array {
  const lookup = readExact(host.files, path);
  if (lookup.kind === "found") return lookup.bytes;
  if (lookup.kind === "missing" && fallback) return fallback;
  throw new Refusal(cannotOpen(path, lookup));
}

function membersOf(bytes: Uint8Array, path: string): ArchiveMember[] {
  const { members, damage } = decodeArchive(bytes);
  if (damage) throw new Refusal(damage.describe(path));
  return members;
}

/** The name by which a member is stored, matched and extracted. */
function effectiveName(name: string, { noPaths }: Request): string {
  if (!noPaths) return name;
  // Elsewhere a backslash is an ordinary character, which LWTOOLS keeps.
  const bare = Deno.build.os === "windows" ? baseName(name) : name.slice(name.lastIndexOf("/") + 1);
  return bare || name;
}

function effectiveNames(request: Request): string[] {
  return request.names.map((name) => effectiveName(encodeUtf8(name), request));
}

/** Writes the archive: the old members that `keep` returns, then the files. */
function store(
  request: Request,
  host: Host,
  keep: (added: readonly ArchiveMember[]) => ArchiveMember[],
): void {
  const storedWhole: string[] = [];
  const added = request.names.flatMap((path) => {
    const bytes = readFile(path, host);
    if (request.merge && isArchive(bytes)) return membersOf(bytes, path);
    storedWhole.push(path);
    return [{ name: effectiveName(encodeUtf8(path), request), bytes }];
  });
  const bytes = writeArchive([...keep(added), ...added]);
  writeOutputs([{ path: request.archive, bytes }], storedWhole, host);
}

function membersIfAny({ archive }: Request, host: Host): ArchiveMember[] {
  return membersOf(readFile(archive, host, writeArchive([])), archive);
}

function replace(request: Request, host: Host): void {
  store(request, host, (added) => {
    const replaced = new Set(effectiveNames(request));
    for (const { name } of added) replaced.add(effectiveName(name, request));
    return membersIfAny(request, host)
      .map(({ name, bytes }) => ({ name: effectiveName(name, request), bytes }))
      .filter(({ name }) => !replaced.has(name));
  });
}

/** All of the members, and a test for those that the request names, each of which must exist. */
function namedMembers(
  request: Request,
  host: Host,
): [ArchiveMember[], (member: ArchiveMember) => boolean] {
  const members = membersOf(readFile(request.archive, host), request.archive);
  const present = new Set(members.map(({ name }) => effectiveName(name, request)));
  const wanted = new Set(effectiveNames(request));
  for (const name of wanted) {
    if (present.has(name)) continue;
    const meant = [...present].find((each) => baseName(each) === baseName(name)) ??
      nearestName(name, present);
    const message = `${request.archive} has no member '${decodeUtf8(name)}'`;
    const help = meant && `did you mean ${decodeUtf8(meant)}?`;
    throw new Refusal(plainError("no-such-member", message, help));
  }
  return [members, ({ name }) => wanted.has(effectiveName(name, request))];
}

function remove(request: Request, host: Host): void {
  if (request.names.length === 0) throw new UsageError("No member given to delete");
  const [members, isNamed] = namedMembers(request, host);
  const bytes = writeArchive(members.filter((member) => !isNamed(member)));
  writeOutputs([{ path: request.archive, bytes }], [], host);
}

function leavesFolder(path: string, host: Host): boolean {
  return isAbsolute(path) || /^[A-Za-z]:/.test(path) || normalize(path).split("/")[0] === ".." ||
    host.files.leadsOutside(path);
}

function extract(request: Request, host: Host): void {
  const [members, isNamed] = namedMembers(request, host);
  // Of the members that would be the same file, the last one wins.
  const files = new Map<string, { path: string; bytes: Uint8Array }>();
  for (const { name, bytes } of request.names.length > 0 ? members.filter(isNamed) : members) {
    const path = decodeUtf8(effectiveName(name, request));
    if (leavesFolder(path, host)) {
      const message = `Member '${path}' would be written outside the current folder`;
      const help = request.noPaths ? undefined : "extract it under its bare name with --nopaths";
      throw new Refusal(plainError("unsafe-member", message, help));
    }
    files.set(host.files.identify(path), { path, bytes });
  }
  writeOutputs([...files.values()], [request.archive], host);
}

/** A damaged archive is listed as far as it goes, which shows what can be saved. */
function list({ archive }: Request, host: Host): void {
  const { members, damage, cutName } = decodeArchive(readFile(archive, host));
  const rows = members.map(({ name, bytes }) =>
    `${name}: ${hex(bytes.length, 4).toLowerCase()} bytes\n`
  );
  host.stdout(fromByteString(rows.join("") + cutName));
  if (damage) throw new Refusal(damage.describe(archive));
}

/** What lwar can do, by the name of the option. Each may throw a `Refusal`. */
export const OPERATIONS = {
  create: (request: Request, host: Host): void => store(request, host, () => []),
  add: (request: Request, host: Host): void =>
    store(request, host, () => membersIfAny(request, host)),
  replace,
  delete: remove,
  list,
  extract,
} as const;
