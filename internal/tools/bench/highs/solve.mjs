// @ts-check
// Solves LP files with HiGHS, on one thread and to a gap of zero. It prints the version
// of HiGHS as a JSON string, and then answers each Request on standard input with an
// Outcome, one line of JSON each.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setFlagsFromString } from "node:v8";
import loadHighs from "highs";
import { cpuSeconds } from "../cpuclock.mjs";

/**
 * @typedef {object} Request
 * @property {string} file a model in CPLEX LP format
 * @property {number} seconds the most time to spend on it
 * @property {boolean} presolve whether HiGHS may simplify it first
 */

/**
 * @typedef {object} Outcome
 * @property {string} status "optimal", "timeLimit", or another model status of HiGHS
 * @property {number} value the objective value, if the status is "optimal"
 * @property {number} seconds the CPU time of the solve, without reading the model
 */

// Compile all of HiGHS now, fully optimized, so that no solve pays for it.
setFlagsFromString("--no-liftoff");
setFlagsFromString("--no-wasm-lazy-compilation");
const highs = await loadHighs();

/**
 * @param {Request} request
 * @returns {Outcome}
 */
function solve(request) {
  return highs.withModel({ format: "lp", data: readFileSync(request.file, "utf8") }, (model) => {
    const presolve = request.presolve ? "choose" : "off";
    model.options.set({ output_flag: false, time_limit: request.seconds, mip_rel_gap: 0, presolve });
    const start = cpuSeconds();
    model.run();
    const seconds = cpuSeconds() - start;
    const code = model.getModelStatus();
    const status = Object.entries(highs.constants.modelStatus).find(([, c]) => c === code)?.[0] ?? String(code);
    return { status, value: status === "optimal" ? model.getObjectiveValue() : 0, seconds };
  });
}

console.log(JSON.stringify(highs.version.string));
for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(solve(JSON.parse(line))));
}
