import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { decodeUtf8 } from "../files/text.ts";
import { Damage } from "../object/fields.ts";
import type { ArchiveMember } from "./model.ts";
import { decodeArchive, isArchive } from "./reader.ts";

/** What to do on the way through nested archives. */
export interface ArchiveVisitor<Context> {
  /** Returns the context for the members of an archive. */
  archive(context: Context): Context;
  /** `place` is the path for messages, such as `libio.a(putc.o)`. */
  file(member: ArchiveMember, place: string, context: Context): void;
  /** A member of no bytes, which is otherwise skipped. */
  empty?(place: string, context: Context): void;
  damage(diagnostic: Diagnostic): void;
}

/** Real libraries nest once at most. */
const DEEPEST_ARCHIVE = 64;

/** Visits a file or, if it is an archive, the files in it at any depth. Skips empty members. */
export function visitFiles<Context>(
  top: ArchiveMember,
  path: string,
  topContext: Context,
  visitor: ArchiveVisitor<Context>,
): void {
  const visit = (file: ArchiveMember, place: string, context: Context, depth: number): void => {
    if (!isArchive(file.bytes)) return visitor.file(file, place, context);
    if (depth === DEEPEST_ARCHIVE) {
      const damage = new Damage(0, `archives are nested over ${DEEPEST_ARCHIVE} deep`);
      return visitor.damage(damage.describe(place));
    }
    const { members, damage } = decodeArchive(file.bytes);
    const inner = visitor.archive(context);
    for (const member of members) {
      const memberPlace = `${place}(${decodeUtf8(member.name)})`;
      if (member.bytes.length === 0) visitor.empty?.(memberPlace, inner);
      else visit(member, memberPlace, inner, depth + 1);
    }
    if (damage) visitor.damage(damage.describe(place));
  };
  visit(top, path, topContext, 0);
}
