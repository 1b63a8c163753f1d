import { type Connection, type MessageType, ShowMessageNotification } from "./protocol.ts";

/** The server does without whatever an editor declines. */
export function optional(connection: Connection, request: Promise<unknown>): void {
  request.catch((thrown) => connection.console.log(`The editor declined: ${thrown}`));
}

/** Shows the user a message. */
export function tell(connection: Connection, type: MessageType, text: string): void {
  const params = { type, message: `lwts: ${text}` };
  optional(connection, connection.sendNotification(ShowMessageNotification.type, params));
}

export function internalError(thrown: unknown): string {
  return `lwts: internal error: ${thrown}. This is a bug in lwts; please report it, with the input.`;
}
