// Tells VS Code how to start `forthscope dap`. All the debugging happens there.
const path = require("node:path");
const vscode = require("vscode");

const TYPE = "forthscope";

/** VS Code takes a .fs file for F#. */
const FORTH = ["forth", "fsharp"];

function adapter() {
  const program = vscode.workspace.getConfiguration(TYPE).get("path", TYPE);
  return program.endsWith(".jar")
    ? new vscode.DebugAdapterExecutable("java", ["-jar", program, "dap"])
    : new vscode.DebugAdapterExecutable(program, ["dap"]);
}

/**
 * With no launch.json, F5 debugs the file in the editor.
 * @param {vscode.WorkspaceFolder | undefined} folder
 * @param {vscode.DebugConfiguration} given
 */
async function complete(folder, given) {
  const document = vscode.window.activeTextEditor?.document;
  const cwd = folder?.uri.fsPath ?? (document && path.dirname(document.fileName));
  if (given.request || !document) {
    return { cwd, ...given };
  }
  const launch = { ...given, type: TYPE, request: "launch", name: path.basename(document.fileName), cwd };
  if (!FORTH.includes(document.languageId)) {
    return { ...launch, target: document.fileName };
  }
  const target = await vscode.window.showQuickPick(["planck", "sforth", "sector"], { title: "Which Forth?" });
  return target ? { ...launch, target, files: [document.fileName] } : undefined;
}

/**
 * A Forth name runs from blank to blank: fill-buf is one word.
 * @param {vscode.TextDocument} document
 * @param {vscode.Position} position
 */
function nameAt(document, position) {
  const ours = vscode.debug.activeDebugSession?.type === TYPE;
  const range = document.getWordRangeAtPosition(position, ours ? /\S+/ : undefined);
  return range && new vscode.EvaluatableExpression(range);
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, { createDebugAdapterDescriptor: adapter }),
    vscode.debug.registerDebugConfigurationProvider(TYPE, { resolveDebugConfiguration: complete }),
    vscode.languages.registerEvaluatableExpressionProvider(FORTH, { provideEvaluatableExpression: nameAt }),
  );
};
