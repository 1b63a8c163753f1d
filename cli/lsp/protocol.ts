// The one place that names the protocol's packages.
export * from "npm:vscode-languageserver@11.0.2";
export { TextDocument } from "npm:vscode-languageserver-textdocument@1.0.16";
