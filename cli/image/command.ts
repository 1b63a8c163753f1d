import type { Command } from "../shell/host.ts";

export const image: Command = (_args, host) => {
  host.stderr("lwts image is not built yet\n");
  return 1;
};
