import type { Command } from "../shell/host.ts";

export const test: Command = (_args, host) => {
  host.stderr("lwts test is not built yet\n");
  return 1;
};
