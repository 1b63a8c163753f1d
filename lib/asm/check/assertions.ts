// ASSERT is judged when all addresses are final.
import { type Problems, RANGES, VALUES } from "../model/problems.ts";
import type { Parsed } from "../model/program.ts";
import { spell } from "../model/wording.ts";
import { isComparison } from "../parse/expression.ts";
import { withoutBases } from "../value/section.ts";
import { addScaled, formOf, operate, SMALL_TREE, subtract, type Value } from "../value/value.ts";

/** Compares by difference, so that the base cancels between two addresses of one section. */
function byDifferences(value: Value): Value {
  if (typeof value === "number") return value;
  return value.terms.reduce((sum: Value, { atom, factor }) => {
    if (atom.kind !== "operation" || atom.size > SMALL_TREE) {
      return addScaled(sum, formOf(atom), factor);
    }
    const [left, right] = [byDifferences(atom.left), byDifferences(atom.right)];
    const result = isComparison(atom.operator) && typeof left === "object"
      ? operate(atom.operator, subtract(left, right), 0)
      : operate(atom.operator, left, right);
    return addScaled(sum, result, factor);
  }, value.constant);
}

export function checkAssertions({ assertions, evaluator }: Parsed, problems: Problems): void {
  for (const { site, value, comparison, message } of assertions) {
    const result = byDifferences(evaluator.reduce(value));
    if (result === 0) {
      const sides = comparison?.map((side) => withoutBases(evaluator.reduce(side)));
      problems.report(RANGES, site, "assertion-failed", {
        suffix: `(${
          message ?? site.frame.text(site.index).slice(site.operandStart, site.operandEnd)
        })`,
        notes: sides?.every((side) => typeof side === "number")
          ? [{ message: `it compares ${sides.map(spell).join(" with ")}` }]
          : [],
      });
    } else if (typeof result !== "number" && !problems.failedBefore(VALUES)) {
      const help = "it depends on the linker, or divides by zero; a link script can assert too";
      problems.report(RANGES, site, "assertion-unresolved", { help });
    }
  }
}
