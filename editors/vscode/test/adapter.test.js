// Drives the built jar through the launcher, with the client that VS Code's own adapters are tested with.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { DebugClient } = require("@vscode/debugadapter-testsupport");

const LAUNCHER = path.join(__dirname, "../../../forthscope");
const THREAD = { threadId: 1 };

/** Starts an adapter, and writes a program for it to debug. */
async function start(t, text) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "forthscope-"));
  const file = path.join(cwd, "größe.fs");
  fs.writeFileSync(file, text);
  const client = new DebugClient(LAUNCHER, "dap", "forthscope", undefined, true);
  client.defaultTimeout = 120_000;
  await client.start();
  t.after(async () => {
    await client.stop();
    fs.rmSync(cwd, { recursive: true });
  });
  return { client, file, launch: { target: "planck", files: [file], cwd } };
}

async function move(client, request, reason, place) {
  await Promise.all([client.assertStoppedLocation(reason, place), client[request](THREAD)]);
}

async function stack(client) {
  const { scopes } = (await client.scopesRequest({ frameId: 1 })).body;
  const { variables } = (await client.variablesRequest(scopes[0])).body;
  return variables.map((cell) => cell.value);
}

test("the arm that loses a cell is found by stepping over it and back", async (t) => {
  const { client, file, launch } = await start(t, ": half ( n -- n )\n  dup 1 and if drop else 2 / then ;\n8 half 7 half\n");
  await client.hitBreakpoint(launch, { path: file, line: 2, column: 16 });
  assert.deepEqual(await stack(client), ["7", "4"]);
  await move(client, "nextRequest", "step", { path: file, line: 2, column: 21 });
  assert.deepEqual(await stack(client), ["4"]);
  await move(client, "reverseContinueRequest", "breakpoint", { line: 2, column: 16 });
  await move(client, "stepBackRequest", "step", { line: 2, column: 13 });
  assert.deepEqual(await stack(client), ["1", "7", "4"]);
});

test("a mistake is an exception at its token", async (t) => {
  const { client, file, launch } = await start(t, ": helper >r 1+ ;\n5 6 helper\n");
  await client.launch(launch);
  await client.setExceptionBreakpointsRequest({ filters: ["mistake"] });
  await move(client, "configurationDoneRequest", "exception", { path: file, line: 1, column: 16 });
  assert.equal((await client.exceptionInfoRequest(THREAD)).body.exceptionId, "bad-return");
});

test("a program runs to its end, and its output arrives", async (t) => {
  const { client, launch } = await start(t, '." größe " 6 7 * .\n');
  await Promise.all([
    client.configurationSequence(),
    client.launch(launch),
    client.assertOutput("stdout", "größe 42"),
    client.waitForEvent("terminated"),
  ]);
});

test("a launch that cannot work says why", async (t) => {
  const { client, launch } = await start(t, "");
  await assert.rejects(client.launch({ ...launch, files: ["missing.fs"] }), /missing.fs: no such file/);
});
