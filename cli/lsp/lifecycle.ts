import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
  ShutdownRequest,
} from "./protocol.ts";

type Refusal = readonly [code: number, message: string];

/** Lets a message through only in the part of a session that the protocol allows it in. */
export class Lifecycle implements MessageStrategy {
  #stage: "new" | "running" | "shut down" = "new";
  readonly #unfinished = new Set<Promise<void>>();

  constructor(private readonly writer: MessageWriter) {}

  /** Resolves when every message that has been taken up has had its answer. */
  finished(): Promise<unknown> {
    return Promise.allSettled(this.#unfinished);
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void {
    if (Message.isRequest(message)) {
      const refusal = this.#admit(message.method, message.params);
      if (refusal) this.refuse(message.id, refusal);
      else this.#track(next(message));
    } else if (Message.isNotification(message)) {
      if (this.#stage === "running" || message.method === ExitNotification.method) next(message);
    } else if (Message.isResponse(message)) {
      next(message);
    } else {
      const { id = null } = Object(message) as Partial<ResponseMessage>;
      this.refuse(id, [ErrorCodes.InvalidRequest, "The message is not JSON-RPC"]);
    }
  }

  refuse(id: ResponseMessage["id"], [code, message]: Refusal): void {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    this.#track(this.writer.write(response));
  }

  #admit(method: string, params: unknown): Refusal | undefined {
    const starts = method === InitializeRequest.method;
    if (this.#stage === "shut down") return [ErrorCodes.InvalidRequest, "The server is shut down"];
    if (this.#stage === "running") {
      if (starts) return [ErrorCodes.InvalidRequest, "The server is initialized already"];
      if (method === ShutdownRequest.method) this.#stage = "shut down";
      return undefined;
    }
    if (!starts) return [ErrorCodes.ServerNotInitialized, "The first request must be initialize"];
    if (!Object(params).capabilities) return [ErrorCodes.InvalidParams, "capabilities is missing"];
    this.#stage = "running";
    return undefined;
  }

  #track(work: void | Promise<void>): void {
    const promise = Promise.resolve(work).finally(() => this.#unfinished.delete(promise));
    this.#unfinished.add(promise);
  }
}
