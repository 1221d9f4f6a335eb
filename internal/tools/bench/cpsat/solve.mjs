// @ts-check
// Solves tardy-jobs with CP-SAT, on one thread. It speaks as ../highs/solve.mjs does, but a
// request's file holds an array of Job.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setFlagsFromString } from "node:v8";
import { cpuSeconds } from "../cpuclock.mjs";

/** @typedef {{P: number, D: number, Level: number}} Job */

// Compile CP-SAT fully optimized, and before the first request, so that no solve pays for it.
setFlagsFromString("--no-liftoff");
setFlagsFromString("--no-wasm-lazy-compilation");
const { CpModel, CpSolver, LinearExpr } = await import("or-tools-wasm/cp-sat");

/**
 * A level's room at a due date is the least slack from there on, over that level and the more
 * dominant ones. A tardy job needs a room below its length, except on the last level, where
 * an optimum leaves out no job that would fit.
 * @param {Job[]} jobs
 * @returns {InstanceType<typeof CpModel>}
 */
function program(jobs) {
  const model = new CpModel();
  const all = jobs.map((job) => ({ ...job, D: Math.max(job.D, 0), onTime: model.newBoolVar() }));
  const levels = [...new Set(jobs.map((job) => job.Level))].sort((a, b) => a - b);
  for (const level of levels) {
    const above = all.filter((job) => job.Level <= level);
    const dates = [...new Set(above.map((job) => job.D))].sort((a, b) => a - b);
    const due = dates.map((date) => above.filter((job) => job.D === date));
    const slack = dates.map((date) => model.newIntVar(0, date));
    dates.forEach((date, k) => {
      const load = LinearExpr.weightedSum(due[k].map((job) => job.onTime), due[k].map((job) => job.P));
      model.addEquality(slack[k].plus(load), k > 0 ? slack[k - 1].plus(date - dates[k - 1]) : date);
    });
    if (level === levels.at(-1)) break;
    let room = slack[dates.length - 1];
    for (let k = dates.length - 1; k >= 0; k--) {
      const later = room;
      room = model.newIntVar(0, dates[k]);
      model.addMinEquality(room, [slack[k], later]);
      for (const job of due[k].filter((job) => job.Level === level)) {
        model.add(room.le(job.P - 1)).onlyEnforceIf(job.onTime.not());
      }
    }
  }
  model.minimize(LinearExpr.sum(all.map((job) => job.onTime.not())));
  return model;
}

/**
 * @param {Job[]} jobs
 * @param {number} limit in seconds
 * @param {boolean} presolve
 * @returns {Promise<{status: string, value: number, seconds: number}>}
 */
async function solve(jobs, limit, presolve) {
  const model = program(jobs);
  const solver = new CpSolver();
  const start = cpuSeconds();
  const status = solver.statusName(await solver.solve(model, { numWorkers: 1, maxTimeInSeconds: limit, cpModelPresolve: presolve }));
  // Its own count leaves out handing the model over.
  const seconds = Math.min(cpuSeconds() - start, solver.wallTime + 0.001);
  if (status === "OPTIMAL") return { status: "optimal", value: solver.objectiveValue(), seconds };
  return { status: status === "FEASIBLE" || status === "UNKNOWN" ? "timeLimit" : status, value: 0, seconds };
}

await solve([{ P: 1, D: 1, Level: 1 }], 60, true);
const manifest = new URL("node_modules/or-tools-wasm/package.json", import.meta.url);
console.log(JSON.stringify("from or-tools-wasm " + JSON.parse(readFileSync(manifest, "utf8")).version));
for await (const line of createInterface({ input: process.stdin })) {
  const { file, seconds, presolve } = JSON.parse(line);
  console.log(JSON.stringify(await solve(JSON.parse(readFileSync(file, "utf8")), seconds, presolve)));
}
process.exit(0);
