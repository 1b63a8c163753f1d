import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { hexBytes } from "../../formats/text_records.ts";
import { describe, type Problems } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import { expectedBytes, expectedError } from "../model/test_mode.ts";

/** The lines that did not give what their `testmode` comments expect. They do not stop the output. */
export function failedTests(program: Program, problems: Problems): Diagnostic[] {
  return program.tests.flatMap(({ site, statement }) => {
    const error = expectedError(site);
    const [wanted, got] = error === undefined
      ? [expectedBytes(site), hexBytes(statement ? program.bytesOf(statement) : []).toLowerCase()]
      : [`error ${error}`, `error ${problems.testErrors.get(site.sequence) ?? "none"}`];
    if (wanted === got) return [];
    const suffix = `expected ${wanted || "no bytes"}, got ${got || "no bytes"}`;
    // As in LWTOOLS, editors are not to take it for an error in the source.
    const { origin: _, ...diagnostic } = describe(site, "test-failed", { suffix });
    return [diagnostic];
  });
}
