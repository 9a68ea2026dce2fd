// Loads a trace file in the engine of Chrome's DevTools. It is here because this is the project's one npm package.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { test } = require("node:test");

const LAUNCHER = path.join(__dirname, "../../../forthscope");

/** A slice's name, and those of the slices in it. */
function shape({ entry, children }) {
  return children.length ? `${entry.name}(${children.map(shape).join(" ")})` : entry.name;
}

test("DevTools nests the slices of a trace as the calls were nested", async () => {
  const file = execFileSync(LAUNCHER, ["trace", "planck", "--word", "twice", "--format", "perfetto"], {
    input: ": twice dup dup ; 1 twice\n",
  });
  const { analyzeEvents } = await import("@paulirish/trace_engine/analyze-trace.mjs");
  const { parsedTrace } = await analyzeEvents(JSON.parse(file.toString()).traceEvents);
  const { tree } = parsedTrace.data.Renderer.processes.get(1).threads.get(1);
  assert.deepEqual([...tree.roots].map(shape), ["twice(dup(sp@ @ e) dup(sp@ @ e) e)"]);
});
