// Servers on the loopback interface, so that no test depends on another machine.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT } from "../../scripts/deno.ts";

const LOOPBACK = { hostname: "127.0.0.1", port: 0, onListen() {} };

/** Serves the sources in the checkout as a plain file host would, and records what is asked for. */
export function serveCheckout() {
  const requests: string[] = [];
  const server = Deno.serve(LOOPBACK, async ({ url }) => {
    const { pathname } = new URL(url);
    requests.push(pathname);
    const body = await readFile(join(ROOT, pathname)).catch(() => null);
    return new Response(body, { status: body ? 200 : 404 });
  });
  const url = `http://127.0.0.1:${server.addr.port}`;
  return { url, requests, [Symbol.asyncDispose]: () => server.shutdown() };
}

/** A proxy that hangs up. With its `env`, a process is offline wherever the test runs. */
export function cutNetwork() {
  const listener = Deno.listen(LOOPBACK);
  const refusing = (async () => {
    for await (const connection of listener) connection.close();
  })();
  const proxy = `http://127.0.0.1:${listener.addr.port}`;
  const env = { HTTPS_PROXY: proxy, https_proxy: proxy, NO_PROXY: "", no_proxy: "" };
  return {
    env,
    [Symbol.asyncDispose]() {
      listener.close();
      return refusing;
    },
  };
}
