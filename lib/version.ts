/** The version of lwts. A test keeps it equal to the one in deno.json. */
export const VERSION = "0.1.0";

/** The release whose output we reproduce. S-record headers and `--version` carry it. */
export const COMPATIBLE_RELEASE = "lwtools 4.25";
