// What the property tests of objects, archives and the linker share.
import fc from "npm:fast-check@4";

const SEED = 6809;
export const PLAIN = { noNullPrototype: true };
export const few = <T>(item: fc.Arbitrary<T>, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 3 });

export const name = few(fc.integer({ min: 1, max: 255 }), 1).map((codes) =>
  String.fromCharCode(...codes)
);

export function holds<T>(values: fc.Arbitrary<T>, numRuns: number, check: (value: T) => void) {
  fc.assert(fc.property(values, check), { seed: SEED, numRuns });
}
