import type { FileReader } from "../../lib/files/file_system.ts";
import { cannotOpen, readRequired } from "../../lib/files/required.ts";
import { asText } from "../../lib/files/text_files.ts";
import { type JobList, parseJobList } from "./job_list.ts";

/** Where the job list comes from: a file, or bytes that were read from standard input. */
export interface ListSource {
  path: string;
  bytes?: Uint8Array;
}

export function readJobList({ path, bytes }: ListSource, files: FileReader): JobList {
  if (bytes) return parseJobList(bytes, path);
  const lookup = asText(readRequired(files, path));
  if (lookup.kind === "found") return parseJobList(lookup.bytes, lookup.path);
  return { jobs: [], diagnostics: [cannotOpen(path, lookup)] };
}
