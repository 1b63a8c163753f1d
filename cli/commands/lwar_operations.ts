import type { ArchiveMember } from "../../lib/archive/model.ts";
import { decodeArchive, isArchive } from "../../lib/archive/reader.ts";
import { encodeArchive } from "../../lib/archive/writer.ts";
import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { FileError, type Lookup } from "../../lib/files/file_system.ts";
import { baseName, isAbsolute, normalize } from "../../lib/files/paths.ts";
import { LARGEST_FILE, TOO_LARGE } from "../../lib/files/reading.ts";
import { cannotOpen, readRequired } from "../../lib/files/required.ts";
import { decodeUtf8, encodeUtf8, fromByteString, hex } from "../../lib/files/text.ts";
import type { Host } from "../shell/host.ts";
import { inputKindOf } from "../shell/input_kinds.ts";
import { UsageError } from "../shell/options.ts";
import {
  type Output,
  OutputClash,
  refuseInputs,
  streamFor,
  writeOutputs,
} from "../shell/outputs.ts";

/** What an operation is asked to work on. */
interface Request {
  archive: string;
  /** The files to store, or the members to extract or delete. */
  names: readonly string[];
  merge: boolean;
  noPaths: boolean;
  windows: boolean;
}

/** Ends an operation before it has written anything. */
export class Refusal {
  constructor(readonly diagnostic: Diagnostic) {}
}

/** What a file may be called that `--create` replaces although it is no archive. */
const ARCHIVE_NAME = /^[^.]*$|\.(a|ar|lwa|lib|l|tmp)$/i;

function contentOf(path: string, lookup: Lookup): Uint8Array {
  if (lookup.kind === "found") return lookup.bytes;
  throw new Refusal(cannotOpen(path, lookup));
}

function readFile(path: string, host: Host): Uint8Array {
  return contentOf(path, readRequired(host.files, path));
}

function membersOf(bytes: Uint8Array, path: string, help?: string): ArchiveMember[] {
  const { members, damage } = decodeArchive(bytes);
  if (damage) throw new Refusal({ ...damage.describe(path), help });
  return members;
}

/** The name by which a member is stored, matched and extracted. */
function effectiveName(name: string, { noPaths, windows }: Request): string {
  if (!noPaths) return name;
  // Elsewhere a backslash is an ordinary character, which LWTOOLS keeps.
  const bare = windows ? baseName(name) : name.slice(name.lastIndexOf("/") + 1);
  return bare || name;
}

function effectiveNames(request: Request): string[] {
  return request.names.map((name) => effectiveName(encodeUtf8(name), request));
}

/** Writes the members that `change` gives, while no other process can change the archive. */
function update({ archive }: Request, host: Host, change: (old: Lookup) => ArchiveMember[]): void {
  const content = (old: Lookup): Uint8Array => {
    const bytes = encodeArchive(change(old));
    if (bytes.length > LARGEST_FILE) throw new FileError(archive, TOO_LARGE);
    return bytes;
  };
  const stream = streamFor(archive, host);
  if (stream) stream(content({ kind: "missing" }));
  else host.files.update(archive, content);
}

/** The members that the request's files make. */
function newMembers(request: Request, host: Host): ArchiveMember[] {
  const storedWhole: string[] = [];
  const members = request.names.flatMap((path) => {
    const bytes = readFile(path, host);
    if (request.merge && isArchive(bytes)) return membersOf(bytes, path);
    storedWhole.push(path);
    return [{ name: effectiveName(encodeUtf8(path), request), bytes }];
  });
  refuseInputs(request.archive, storedWhole, host);
  return members;
}

function forgottenArchive({ archive, names }: Request): string {
  const words = ["lib.a", archive, ...names.length > 1 ? [names[0], "..."] : names];
  return `the first file named is the archive, as in ${words.join(" ")}`;
}

/** The members that are there already, if there is an archive. */
function oldMembers(request: Request, old: Lookup): ArchiveMember[] {
  if (old.kind === "missing") return [];
  const bytes = contentOf(request.archive, old);
  return membersOf(
    bytes,
    request.archive,
    isArchive(bytes) ? undefined : forgottenArchive(request),
  );
}

function create(request: Request, host: Host): void {
  const { archive } = request;
  const added = newMembers(request, host);
  update(request, host, (old) => {
    if (old.kind !== "found" || isArchive(old.bytes)) return added;
    const kind = inputKindOf(archive, old.bytes);
    if (!kind && ARCHIVE_NAME.test(baseName(archive))) return added;
    const reason = `it holds ${kind ?? "other data"}, which would be lost`;
    throw new OutputClash(archive, reason, forgottenArchive(request));
  });
}

function add(request: Request, host: Host): void {
  const added = newMembers(request, host);
  update(request, host, (old) => [...oldMembers(request, old), ...added]);
}

function replace(request: Request, host: Host): void {
  const added = newMembers(request, host);
  const replaced = new Set(effectiveNames(request));
  for (const { name } of added) replaced.add(effectiveName(name, request));
  update(request, host, (old) => {
    const kept = oldMembers(request, old)
      .map(({ name, bytes }) => ({ name: effectiveName(name, request), bytes }))
      .filter(({ name }) => !replaced.has(name));
    return [...kept, ...added];
  });
}

/** A test for the members that the request names, each of which must exist. */
function namedAmong(
  members: readonly ArchiveMember[],
  request: Request,
): (member: ArchiveMember) => boolean {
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
  return ({ name }) => wanted.has(effectiveName(name, request));
}

function remove(request: Request, host: Host): void {
  if (request.names.length === 0) throw new UsageError("No member given to delete");
  update(request, host, (old) => {
    const members = membersOf(contentOf(request.archive, old), request.archive);
    const isNamed = namedAmong(members, request);
    return members.filter((member) => !isNamed(member));
  });
}

function leavesFolder(path: string, host: Host): boolean {
  return isAbsolute(path) || /^[A-Za-z]:/.test(path) || normalize(path).split("/")[0] === ".." ||
    host.files.leadsOutside(path);
}

function extract(request: Request, host: Host): void {
  const members = membersOf(readFile(request.archive, host), request.archive);
  const isNamed = namedAmong(members, request);
  // Of the members that would be the same file, the last one wins.
  const files = new Map<string, Output>();
  for (const { name, bytes } of request.names.length > 0 ? members.filter(isNamed) : members) {
    const path = decodeUtf8(effectiveName(name, request));
    if (leavesFolder(path, host)) {
      const message = `Member '${path}' would be written outside the current folder`;
      const help = request.noPaths ? undefined : "extract it under its bare name with --nopaths";
      throw new Refusal(plainError("unsafe-member", message, help));
    }
    files.set(host.files.identify(path), { path, bytes, mayReplace: "anything" });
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
  create,
  add,
  replace,
  delete: remove,
  list,
  extract,
} as const;
