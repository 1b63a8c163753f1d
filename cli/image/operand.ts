import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { FILE_TYPES, GAP_WISHES, type ImageFile } from "../../lib/media/options.ts";
import { choose, UsageError } from "../shell/options.ts";

/** Shells and make take `$` for their own, so `0x` and BASIC's `&H` will do as well. */
function address(text: string): number {
  const value = /^(\d+|(0x|\$|&H)[\da-f]+)$/i.test(text)
    ? Number(text.replace(/\$|&H/i, "0x"))
    : NaN;
  if (value <= 0xffff) return value;
  throw new UsageError(`Invalid address: ${text}`, "write 0 to 65535, or 0x0000 to 0xFFFF");
}

const OVERRIDES = new Map<string, (value: string) => Partial<ImageFile>>([
  ["name", (name) => ({ name })],
  ["type", (value) => ({ type: choose("type", FILE_TYPES, value) })],
  ["load", (value) => ({ load: address(value) })],
  ["exec", (value) => ({ exec: address(value) })],
  ["gaps", (value) => ({ gaps: choose("value for gaps", GAP_WISHES, value) })],
]);

/** Reads `PATH,KEY=VALUE,...`. A comma in the path is safe unless `KEY=` follows it. */
export function parseOperand(operand: string): ImageFile {
  const [path, ...overrides] = operand.split(/,(?=[a-z]+=[^\\/]*$)/i);
  const file: ImageFile = { path };
  for (const override of overrides) {
    const [key] = override.toLowerCase().split("=", 1);
    const parse = OVERRIDES.get(key);
    if (!parse) {
      const keys = [...OVERRIDES.keys()];
      const meant = nearestName(key, keys);
      const help = meant ? `did you mean ${meant}=?` : `choose from ${keys.join(", ")}`;
      throw new UsageError(`Unknown override '${key}=' for '${path}'`, help);
    }
    Object.assign(file, parse(override.slice(key.length + 1)));
  }
  return file;
}
