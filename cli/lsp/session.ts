import { baseName } from "../../lib/files/paths.ts";
import { VERSION } from "../../lib/version.ts";
import { Client } from "./client.ts";
import { optional, tell } from "./messages.ts";
import { Project } from "./project/project.ts";
import { pathOf, tidy } from "./project/uris.ts";
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  MessageType,
  TextDocument,
  TextDocuments,
  TextDocumentSyncKind,
} from "./protocol.ts";
import { Publisher } from "./publisher.ts";
import { answerRequests, featuresFor } from "./requests.ts";

/** A build changes many files at once. */
const DISK_DELAY_MS = 100;

/** The section of the editor's settings that is ours. */
const SECTION = "lwts";

/** Short, since some editors stop for a message of two lines. Windows cannot record a build. */
const HOW_TO_LIST = Deno.build.os === "windows"
  ? "put its lwasm command in a file lwts.jobs"
  : "run `lwts make --record -B` once";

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
  #hasAdvised = false;

  constructor(private readonly connection: Connection, params: InitializeParams) {
    const { workspaceFolders, rootUri, rootPath, capabilities, initializationOptions } = params;
    const root = rootUri ? [pathOf(rootUri)] : rootPath ? [tidy(rootPath)] : [];
    this.#project.files.folders = workspaceFolders?.map(({ uri }) => pathOf(uri)) ?? root;
    this.#client = new Client(capabilities);
    this.#initialOptions = initializationOptions;
    this.#publisher = new Publisher(
      connection,
      this.#client,
      this.#project,
      (uri) => this.#documents.get(uri)?.version,
      () => this.#published(),
    );
  }

  /** Starts to follow the editor, and gives the answer to `initialize`. */
  listen(): InitializeResult {
    const { connection } = this;
    connection.onShutdown(() => this.#publisher.stop());
    connection.onInitialized(() => this.#start());
    connection.onDidChangeWatchedFiles(() => this.#diskChanged(DISK_DELAY_MS));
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
      optional(
        this.connection,
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
      );
    }
    if (!workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => pathOf(uri));
      const kept = this.#project.files.folders.filter((folder) => !gone.includes(folder));
      this.#project.files.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
      this.#diskChanged(0);
    });
  }

  #followDocuments(): void {
    const documents = this.#documents;
    const { files } = this.#project;
    documents.onDidOpen(({ document: { uri } }) => {
      this.#publisher.forget(uri);
      this.#project.diskChanged();
    });
    documents.onDidChangeContent(({ document }) => {
      files.setText(document.uri, document.getText());
      this.#publisher.afterTyping();
    });
    documents.onDidSave(() => this.#diskChanged(0));
    documents.onDidClose(({ document: { uri } }) => {
      files.close(uri);
      this.#diskChanged(0);
    });
    documents.listen(this.connection);
  }

  #diskChanged(delay: number): void {
    this.#project.diskChanged();
    this.#publisher.schedule(delay);
  }

  #askForSettings(): void {
    if (!this.#client.declared.workspace?.configuration) return;
    const asked = this.connection.workspace.getConfiguration(SECTION);
    optional(this.connection, asked.then((settings: unknown) => this.#configure(settings)));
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
    tell(this.connection, MessageType.Warning, about);
  }

  #published(): void {
    const { connection } = this;
    const { workspace } = this.#client.declared;
    // An edit in one file can change what another shows, which the editor cannot know.
    const { inlayHint, semanticTokens } = connection.languages;
    if (workspace?.inlayHint?.refreshSupport) optional(connection, inlayHint.refresh());
    if (workspace?.semanticTokens?.refreshSupport) optional(connection, semanticTokens.refresh());
    this.#adviseRecording();
  }

  #adviseRecording(): void {
    const { lists, namedList, files, analyzer } = this.#project;
    if (this.#hasAdvised || lists.size > 0 || namedList !== undefined) return;
    const file = files.opened.find((each) => analyzer.needsJob(each));
    if (file === undefined) return;
    this.#hasAdvised = true;
    tell(
      this.connection,
      MessageType.Info,
      `the options of ${baseName(file)} are guessed; ${HOW_TO_LIST}`,
    );
  }
}
