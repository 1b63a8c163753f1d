import { isRelocatable } from "../../lib/asm/model/settings.ts";
import { Problems } from "../../lib/asm/model/problems.ts";
import { gatherSections } from "../../lib/asm/output/sections.ts";
import { writeListing, writeWarnings } from "../../lib/asm/reports/listing.ts";
import {
  writeDependencies,
  writePreprocessed,
  writeUnicorns,
} from "../../lib/asm/reports/sources.ts";
import { writeMap, writeSymbolDump, writeSymbolTable } from "../../lib/asm/reports/symbols.ts";
import type { Assembly } from "../../lib/asm/run.ts";
import { decodeUtf8, fromByteString } from "../../lib/files/text.ts";
import { type Output, STDOUT } from "../shell/outputs.ts";
import type { Region } from "../shell/size.ts";
import type { LwasmSettings } from "./lwasm_options.ts";

/** The reports, in the order in which LWTOOLS puts them on standard output. */
export function reportsOf(options: LwasmSettings, assembly: Assembly): Output[] {
  const { listing, listingStyle, symbolTable, symbolDump, map, preprocess, depend } = options;
  const reports: Output[] = [];
  const add = (
    path: string | undefined | false,
    write: () => string | Uint8Array,
    mayReplace?: Output["mayReplace"],
  ): void => {
    const text = path ? write() : "";
    if (path && (text.length > 0 || path !== STDOUT)) {
      const bytes = typeof text === "string" ? fromByteString(text) : text;
      reports.push({ path, bytes, mayReplace });
    }
  };
  add(preprocess && STDOUT, () => writePreprocessed(assembly.program));
  if (preprocess) return reports;
  add(depend && STDOUT, () => writeDependencies(assembly.program));
  add(options.unicorns && STDOUT, () => writeUnicorns(assembly));
  add(symbolDump, () => writeSymbolDump(assembly), "a list of symbols");
  add(listing !== STDOUT && STDOUT, () => writeWarnings(assembly));
  add(
    listing,
    () =>
      writeListing(
        assembly,
        listingStyle,
        symbolTable && writeSymbolTable(assembly, symbolTable === "all"),
      ),
  );
  add(map, () => writeMap(assembly));
  return reports;
}

/** The parts of the program for `--size`: its segments, or sections that have no address yet. */
export function regionsOf({ settings, program, segments }: Assembly): Region[] {
  if (!isRelocatable(settings.format)) {
    return segments.map(({ address, bytes }) => ({ address, size: bytes.length }));
  }
  // Whatever is wrong with them has been reported already.
  return [...gatherSections(program, new Problems(), () => {})].map(([{ name, bss }, { size }]) => (
    { name: decodeUtf8(name), size, reserved: bss }
  ));
}
