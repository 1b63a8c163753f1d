import type { Layout } from "../../layout/layout.ts";
import type { Syntax } from "../syntax.ts";

/** All that an instruction may ask and change. */
export interface Abilities extends Syntax {
  readonly layout:
    & Readonly<
      Pick<Layout, "here" | "address" | "directPage" | "returnLoadsAt" | "lowestSinceReturn">
    >
    & Pick<Layout, "lastReturn">;
}
