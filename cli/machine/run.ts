import type { Command } from "../shell/host.ts";

export const run: Command = (_args, host) => {
  host.stderr("lwts run is not built yet\n");
  return 1;
};
