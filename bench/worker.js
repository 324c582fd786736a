// Times the built package in a worker. The browser loads this file as it is.

/** @typedef {import("./browser.ts").Job} Job */
/** @typedef {import("./browser.ts").Timing} Timing */

const built = (/** @type {string} */ path) => import(new URL(path, import.meta.url).href);

/** @type {Promise<typeof import("../pkg/src/index.ts")>} */
const planner = built("../pkg/dist/index.js");
/** @type {Promise<typeof import("../pkg/wasm/embedded.js")>} */
const embedded = built("../pkg/wasm/embedded.js");
/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/**
 * @param {Job} job
 * @returns {Promise<Timing>}
 */
async function throughPackage({ sources, strategy, dropNoopOutcomes, seconds, memory }) {
  const { solve } = await planner;
  const started = performance.now();
  const options = { strategy, dropNoopOutcomes, timeLimit: seconds, memoryLimit: memory };
  const { limit, verdict, iterations } = await solve(sources, { ...options, solution: "strong" });
  return { finished: !limit, verdict, iterations, seconds: (performance.now() - started) / 1000 };
}

/**
 * Only a session can record. Its unrecorded twin runs through here too, so both pay alike.
 * @param {Job} job
 * @returns {Promise<Timing>}
 */
async function throughSession({ sources, strategy, dropNoopOutcomes, seconds, mode }) {
  compiled ??= WebAssembly.compileStreaming(fetch("../pkg/wasm/fondant_bg.wasm"));
  const wasm = (await embedded).bind();
  await wasm.default({ module_or_path: await compiled });
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  const session = new wasm.Session();
  const options = JSON.stringify({
    solution: "strong",
    strategy,
    drop_noop_outcomes: dropNoopOutcomes,
  });
  session.open(sources, options, mode === "recorded");
  let halt = "slice";
  while (halt === "slice" && elapsed() < seconds) halt = session.advance(10, Infinity, false);
  const { verdict, iterations } = session.query("report", []);
  return { finished: halt === "done", verdict, iterations, seconds: elapsed() };
}

self.onmessage = (/** @type {MessageEvent<Job>} */ { data: job }) => {
  const timing = job.mode === "package" ? throughPackage(job) : throughSession(job);
  timing.then(
    (result) => self.postMessage(result),
    (error) => self.postMessage(String(error)),
  );
};
