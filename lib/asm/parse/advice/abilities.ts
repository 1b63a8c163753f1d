import type { Layout } from "../../layout/layout.ts";
import type { Conditions } from "../../read/conditions.ts";
import type { Macros } from "../../read/macros.ts";
import type { Syntax } from "../syntax.ts";

/** All that a rule for a likely mistake may ask. It changes nothing, and keeps nothing. */
export interface Abilities extends Syntax {
  readonly conditions: Pick<Conditions, "open">;
  readonly layout: Pick<Layout, "section">;
  readonly macros: Pick<Macros, "find">;
}
