// What every request goes through: its checks, its cancellation, and its errors.
import type { FileId, Steps } from "../../lib/asm/analysis/answers.ts";
import { internalError } from "./messages.ts";
import type { Project } from "./project/project.ts";
import { pathOf } from "./project/uris.ts";
import {
  type CancellationToken,
  ErrorCodes,
  LSPErrorCodes,
  Position,
  Range,
  ResponseError,
  type TextDocumentIdentifier,
} from "./protocol.ts";

/** How long other messages, such as a cancellation, wait for a long piece of work. */
const SLICE_MS = 30;

/** Does a long piece of work, and lets other messages in between its steps. */
type Run = <Result>(steps: Steps<Result>) => Promise<Result>;
type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result>;

/** The parameters that a request must have, if its type names them. */
const PARAMETERS = {
  textDocument: (value: unknown): boolean => typeof Object(value).uri === "string",
  position: Position.is,
  range: Range.is,
  newName: (value: unknown): boolean => typeof value === "string",
  query: (value: unknown): boolean => typeof value === "string",
};
type Needs<Params> = readonly (keyof Params & keyof typeof PARAMETERS)[];

function checkParameters<Params>(needs: Needs<Params>, params: Params): void {
  const missing = needs.find((name) => !PARAMETERS[name](params?.[name]));
  if (missing) throw new ResponseError(ErrorCodes.InvalidParams, `${missing} is not valid`);
}

function checkWanted(token: CancellationToken): void {
  if (!token.isCancellationRequested) return;
  throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled");
}

export class Answering {
  constructor(private readonly project: Project) {}

  /** A handler for a request about the whole project. */
  any<Params, Result>(
    needs: Needs<Params>,
    answer: (params: Params, run: Run) => Result | Promise<Result>,
  ): Handler<Params, Result> {
    return async (params, token) => {
      checkParameters(needs, params);
      checkWanted(token);
      try {
        this.project.refresh();
        return await answer(params, (steps) => this.#run(steps, token));
      } catch (thrown) {
        if (thrown instanceof ResponseError) throw thrown;
        throw new ResponseError(ErrorCodes.InternalError, internalError(thrown));
      }
    };
  }

  /** A handler for a request about an open source. For any other file it answers `null`. */
  source<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    needs: Needs<Params>,
    answer: (file: FileId, params: Params, run: Run) => Result | Promise<Result>,
  ): Handler<Params, Result | null> {
    const { files } = this.project;
    return this.any<Params, Result | null>(["textDocument"], (params, run) => {
      const file = files.idOf(pathOf(params.textDocument.uri));
      if (!files.opened.includes(file)) return null;
      checkParameters(needs, params);
      return answer(file, params, run);
    });
  }

  async #run<Result>(steps: Steps<Result>, token: CancellationToken): Promise<Result> {
    const { files } = this.project;
    const { edits } = files;
    for (let pauseAt = performance.now() + SLICE_MS;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() < pauseAt) continue;
      await new Promise((resume) => setTimeout(resume));
      checkWanted(token);
      if (files.edits !== edits) {
        throw new ResponseError(LSPErrorCodes.ContentModified, "A file was edited meanwhile");
      }
      pauseAt = performance.now() + SLICE_MS;
    }
  }
}
