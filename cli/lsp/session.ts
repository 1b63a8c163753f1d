import { VERSION } from "../../lib/version.ts";
import { Client } from "./client.ts";
import { Project } from "./project/project.ts";
import { pathOf, tidy } from "./project/uris.ts";
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  ShowMessageNotification,
  type ShowMessageParams,
  TextDocument,
  TextDocuments,
  TextDocumentSyncKind,
} from "./protocol.ts";
import { Publisher, TYPING_DELAY_MS } from "./publisher.ts";
import { answerRequests, featuresFor } from "./requests.ts";

/** The section of the editor's settings that is ours. */
const SECTION = "lwts";

function propertyOf(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, name) : undefined;
}

/** One editor, from `initialize` on: its documents, its settings and its folders. */
export class Session {
  readonly #project = new Project();
  readonly #documents = new TextDocuments(TextDocument);
  readonly #publisher: Publisher;
  readonly #client: Client;
  readonly #initialOptions: unknown;

  constructor(private readonly connection: Connection, params: InitializeParams) {
    const { workspaceFolders, rootUri, rootPath, capabilities, initializationOptions } = params;
    const root = rootUri ? [pathOf(rootUri)] : rootPath ? [tidy(rootPath)] : [];
    this.#project.folders = workspaceFolders?.map(({ uri }) => pathOf(uri)) ?? root;
    this.#client = new Client(capabilities);
    this.#initialOptions = initializationOptions;
    this.#publisher = new Publisher(
      connection,
      this.#client,
      this.#project,
      (uri) => this.#documents.get(uri)?.version,
      () => this.#renewHints(),
    );
  }

  /** Starts to follow the editor, and gives the answer to `initialize`. */
  listen(): InitializeResult {
    const { connection } = this;
    connection.onShutdown(() => this.#publisher.stop());
    connection.onInitialized(() => this.#start());
    connection.onDidChangeWatchedFiles(() => this.#diskChanged(TYPING_DELAY_MS));
    connection.onDidChangeConfiguration(({ settings }) => {
      const own = propertyOf(settings, SECTION);
      if (own === undefined) this.#askForSettings();
      else this.#configure(own);
    });
    this.#followDocuments();
    answerRequests(connection, this.#project, this.#client);
    return {
      serverInfo: { name: "lwts", version: VERSION },
      capabilities: {
        ...featuresFor(this.#client),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  #start(): void {
    const { connection } = this;
    const { workspace } = this.#client.declared;
    this.#configure(undefined);
    this.#askForSettings();
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // Sources have no fixed extension.
      const watchers = [{ globPattern: "**/*" }];
      this.#optional(
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
      );
    }
    if (!workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => pathOf(uri));
      const kept = this.#project.folders.filter((folder) => !gone.includes(folder));
      this.#project.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
      this.#diskChanged(0);
    });
  }

  #followDocuments(): void {
    const documents = this.#documents;
    const { files } = this.#project;
    let isOpening = false;
    documents.onDidOpen(({ document: { uri } }) => {
      this.#publisher.forget(uri);
      isOpening = true;
    });
    // This follows every opening too, which has no typing to wait for.
    documents.onDidChangeContent(({ document }) => {
      files.setText(document.uri, document.getText());
      this.#publisher.schedule(isOpening ? 0 : TYPING_DELAY_MS);
      isOpening = false;
    });
    documents.onDidSave(() => this.#diskChanged(0));
    documents.onDidClose(({ document: { uri } }) => {
      files.close(uri);
      this.#diskChanged(0);
    });
    documents.listen(this.connection);
  }

  #diskChanged(delay: number): void {
    this.#project.analyzer.searchAgain();
    this.#publisher.schedule(delay);
  }

  #askForSettings(): void {
    if (!this.#client.declared.workspace?.configuration) return;
    const asked = this.connection.workspace.getConfiguration(SECTION);
    this.#optional(asked.then((settings: unknown) => this.#configure(settings)));
  }

  #configure(settings: unknown): void {
    const project = this.#project;
    const named = propertyOf(settings, "jobList") || propertyOf(this.#initialOptions, "jobList");
    const path = typeof named === "string" && named !== "" ? named : undefined;
    if (named && path === undefined) this.#complain("the setting lwts.jobList must be a path");
    if (path === project.namedList) return;
    project.namedList = path;
    project.refresh();
    if (path !== undefined && project.lists.size === 0) {
      this.#complain(`cannot read the job list '${path}'; each file is assembled alone`);
    }
    this.#publisher.schedule(0);
  }

  #complain(about: string): void {
    const params: ShowMessageParams = { type: MessageType.Warning, message: `lwts: ${about}` };
    this.#optional(this.connection.sendNotification(ShowMessageNotification.type, params));
  }

  /** An edit in one file can move the addresses in another, which the editor cannot know. */
  #renewHints(): void {
    if (!this.#client.declared.workspace?.inlayHint?.refreshSupport) return;
    this.#optional(this.connection.languages.inlayHint.refresh());
  }

  /** The server does without whatever an editor declines. */
  #optional(request: Promise<unknown>): void {
    request.catch((thrown) => this.connection.console.log(`The editor declined: ${thrown}`));
  }
}
