import { chromium } from "npm:playwright-core@1.66";
import { pathOfProgram } from "../support/programs.ts";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** A page in a new Chromium, which can reach only this machine. */
export async function openBrowser() {
  const browser = await chromium.launch({ executablePath: pathOfProgram("chromium"), args: QUIET });
  const page = await browser.newPage({
    viewport: { width: 1100, height: 800 },
    colorScheme: "dark",
  });
  // Only a failure waits this long, so it can allow for a busy machine.
  page.setDefaultTimeout(240_000);
  return { page, [Symbol.asyncDispose]: () => browser.close() };
}
