// What a shipped tool may do, found by trying it and by reading what an executable holds.
import { readFileSync } from "node:fs";

/** Stands in for a tool's bundle, and prints those of its attempts that Deno lets pass. */
export const PROBE = `
  const attempts = {
    read: () => Deno.statSync("."),
    write: () => Deno.writeTextFileSync("probe.out", ""),
    date: () => Deno.env.get("SOURCE_DATE_EPOCH"),
    env: () => Deno.env.get("HOME"),
    run: () => new Deno.Command(Deno.args[0], { args: ["--version"] }).outputSync(),
    net: () => Deno.listen({ hostname: "127.0.0.1", port: 0 }).close(),
    sys: () => Deno.hostname(),
  };
  console.log(Object.keys(attempts).filter((name) => {
    try {
      attempts[name]();
      return true;
    } catch (thrown) {
      if (/^Requires \\w+ access/.test(thrown.message)) return false;
      throw thrown;
    }
  }).join(" "));
`;

/** What the probe must print in the place of a tool. */
export function allowedTo(tool: string, onWindows: boolean) {
  if (onWindows) return "read write date env run net sys\n";
  return tool === "lwts" ? "read write date run\n" : "read write date\n";
}

/** The grants that `deno compile` wrote into an executable. An empty list grants the whole kind. */
export function embeddedGrants(executable: string) {
  const bytes = readFileSync(executable);
  const start = bytes.lastIndexOf('"permissions":{');
  const [json] = bytes.toString("latin1", start, start + 4096).match(/\{.*?\}/)!;
  const { allow_import, deny_import, ...rest } = JSON.parse(json);
  // The denial of all imports overrides Deno's list of hosts that are allowed by default.
  const grants = Object.entries({ ...rest, allow_import: !deny_import && allow_import });
  return Object.fromEntries(grants.filter(([, value]) => value));
}

/** What `embeddedGrants` must find in a tool, but for Windows. */
export function grantsOf(tool: string) {
  const classic = { allow_read: [], allow_write: [], allow_env: ["SOURCE_DATE_EPOCH", "NO_COLOR"] };
  const allow_env = [...classic.allow_env, "PATH", "TMPDIR", "LWTS_JOURNALS"];
  return tool === "lwts" ? { ...classic, allow_env, allow_run: [] } : classic;
}
