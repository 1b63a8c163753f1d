// The editor's side of the protocol, for the tests and the benchmark. It shares no code with the
// server, so that a mistake in the framing cannot cancel out.
import { Buffer } from "node:buffer";

/** A request or a notification from the server. */
export interface Incoming {
  method: string;
  params: unknown;
}

interface Message extends Partial<Incoming> {
  id?: number;
  result?: unknown;
  error?: { code: number; message: string };
}

export class LspClient {
  /** What the server has sent of its own accord, oldest first. */
  readonly inbox: Incoming[] = [];
  /** The errors that answer no request. */
  readonly complaints: Message["error"][] = [];
  /** By method, the results for the server's requests. Others get `null`. */
  readonly answers: Record<string, unknown> = {};
  readonly ended: Promise<{ status: number; stderr: string }>;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #pending = new Map<number, PromiseWithResolvers<unknown>>();
  #arrival = Promise.withResolvers<void>();
  #lastId = 0;

  constructor(program: string, options: Deno.CommandOptions) {
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    const child = new Deno.Command(program, { ...options, ...streams }).spawn();
    this.#input = child.stdin.getWriter();
    const outcome = [
      child.status,
      new Response(child.stderr).text(),
      this.#read(child.stdout),
    ] as const;
    this.ended = Promise.all(outcome).then(([{ code }, stderr]) => ({ status: code, stderr }));
  }

  notify(method: string, params?: unknown): void {
    this.#send({ method, params });
  }

  /** Rejects with the server's message and code if it answers with an error. */
  request(method: string, params?: unknown): Promise<unknown> {
    const answer = Promise.withResolvers<unknown>();
    this.#pending.set(++this.#lastId, answer);
    this.#send({ id: this.#lastId, method, params });
    return this.#whileAlive(answer.promise);
  }

  /** Waits until `find` gives something. It is asked again after each message. */
  async until<T>(find: () => T | undefined): Promise<T> {
    for (;;) {
      const found = find();
      if (found !== undefined) return found;
      await this.#whileAlive(this.#arrival.promise);
    }
  }

  /** Sends any bytes as the body of a message. */
  sendBody(body: string): void {
    const message = Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    // If the server has gone, `ended` tells why.
    this.#input.write(message).catch(() => {});
  }

  /** Closes the server's input, and waits for it to end. */
  async hangUp(): LspClient["ended"] {
    await this.#input.close().catch(() => {});
    return this.ended;
  }

  async shutDown(): LspClient["ended"] {
    await this.request("shutdown");
    this.notify("exit");
    // The server must end by itself, while its input is open.
    await this.ended;
    return this.hangUp();
  }

  #whileAlive<T>(promise: Promise<T>): Promise<T> {
    const death = this.ended.then(({ status, stderr }) => {
      throw new Error(`the server ended with status ${status}\n${stderr}`);
    });
    return Promise.race([promise, death]);
  }

  #send(message: Message): void {
    this.sendBody(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  async #read(output: ReadableStream<Uint8Array>): Promise<void> {
    let unread = Buffer.alloc(0);
    for await (const chunk of output) {
      unread = Buffer.concat([unread, chunk]);
      for (let headerEnd; (headerEnd = unread.indexOf("\r\n\r\n")) >= 0;) {
        const header = /^Content-Length: (\d+)$/.exec(unread.toString("latin1", 0, headerEnd));
        if (!header) throw new Error(`the server wrote something that is no message: ${unread}`);
        const end = headerEnd + 4 + Number(header[1]);
        if (unread.length < end) break;
        this.#receive(JSON.parse(unread.toString("utf8", headerEnd + 4, end)));
        unread = unread.subarray(end);
      }
    }
  }

  #receive({ id, method, params, result, error }: Message): void {
    if (method === undefined) {
      const answer = this.#pending.get(id!);
      this.#pending.delete(id!);
      if (!error) return answer?.resolve(result);
      if (!answer) this.complaints.push(error);
      return answer?.reject(Object.assign(new Error(error.message), { code: error.code }));
    }
    if (id !== undefined) this.#send({ id, result: this.answers[method] ?? null });
    this.inbox.push({ method, params });
    this.#arrival.resolve();
    this.#arrival = Promise.withResolvers();
  }
}
