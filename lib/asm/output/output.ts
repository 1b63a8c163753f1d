import type { Assembly } from "../model/assembly.ts";
import { warner } from "../model/lwtools.ts";
import type { Problems } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { segmentsOf, writeFlat } from "./flat.ts";
import { writeLwmod } from "./lwmod.ts";
import { writeObjectFile } from "./object.ts";

export type Output = Pick<Assembly, "bytes" | "segments">;

/** The file of a program that has been encoded, in the format that is asked for. */
export function writeOutput(
  settings: Settings,
  program: Program,
  problems: Problems,
): Output {
  const { format, outputName } = settings;
  const warn = warner(settings, problems);
  if (format === "obj") return { bytes: writeObjectFile(program, problems, warn), segments: [] };
  if (format === "lwmod") {
    return { bytes: writeLwmod(program, problems, warn, outputName), segments: [] };
  }
  const segments = segmentsOf(program);
  return { bytes: writeFlat(format, segments, program, problems, warn), segments };
}
