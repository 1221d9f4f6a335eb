// Serves requests for a JavaScript function. The protocol is that of the Go package.
"use strict";

const fs = require("node:fs");
const { explain, load } = require("./load.cjs");
const { Mismatch, Target } = require("./target.cjs");

const REQUESTS = 3;
const REPLIES = 4;
const PRINT_LIMIT = 16 << 20;

// The user's code may replace these.
const { readSync, writeSync } = fs;
const exit = process.exit.bind(process);

/** What the present call has printed. */
let printed = "";

/** @param {number} descriptor @param {string} text */
function write(descriptor, text) {
  for (let data = Buffer.from(text); data.length > 0; ) {
    try {
      data = data.subarray(writeSync(descriptor, data));
    } catch (error) {
      // Node makes a pipe non-blocking once it has a stream on it.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
    }
  }
}

/** @param {string} line */
function reply(line) {
  write(REPLIES, line.replaceAll("\n", "\x1e") + "\n");
}

/** @param {string | Uint8Array} chunk @param {unknown[]} rest */
function print(chunk, ...rest) {
  const text = typeof chunk === "string" ? chunk : Buffer.from(chunk).toString();
  if (printed.length <= PRINT_LIMIT) printed += text;
  write(2, text);
  const done = rest.at(-1);
  if (typeof done === "function") done();
  return true;
}

/** @returns {Generator<string>} */
function* requests() {
  const buffer = Buffer.alloc(1 << 16);
  let unused = "";
  for (let n; (n = readSync(REQUESTS, buffer)) > 0; ) {
    const lines = buffer.toString("latin1", 0, n).split("\n");
    lines[0] = unused + lines[0];
    unused = lines.pop() ?? "";
    yield* lines;
  }
}

/** @param {Iterator<string>} words @param {number} depth @returns {import("./target.cjs").Value} */
function readValue(words, depth) {
  const number = Number(words.next().value);
  return depth === 0 ? number : Array.from({ length: number }, () => readValue(words, depth - 1));
}

/** @param {unknown} value @param {string[]} words */
function flatten(value, words) {
  if (value === null || value === undefined || typeof value === "function") return;
  if (typeof value !== "object") {
    words.push(String(typeof value === "number" && Number.isInteger(value) ? BigInt(value) : value));
    return;
  }
  const iterable = /** @type {Iterable<unknown>} */ (value);
  const parts = value instanceof Map ? value.values() : Symbol.iterator in value ? iterable : Object.values(value);
  for (const part of parts) flatten(part, words);
}

/** @param {string} line @param {string[][]} plans @param {Target} target @param {string} note */
async function answer(line, plans, target, note) {
  const [shape, ...numbers] = line.split(" ");
  const [, overload, ...rest] = plans.find((plan) => plan[0] === shape || plan[0] === "*") ?? [];
  if (overload === "-") return "mismatch " + rest.join(" ");
  const words = numbers.values();
  const given = [...shape.slice(1)].map((depth) => readValue(words, Number(depth)));
  try {
    const n = Number(numbers[0]);
    const values = [...rest[0]].map((source) => ({ n, l: n - 1, z: 0 })[source] ?? target.convert(given[Number(source)]));
    if (!numbers.every((number) => BigInt(number) <= 2n ** 53n && BigInt(number) >= -(2n ** 53n))) return "narrow";
    printed = "";
    const result = await target.call(values);
    if (result === undefined) return printed.length > PRINT_LIMIT ? "raised it printed more than 16 MiB" : "text " + printed;
    /** @type {string[]} */
    const flat = [];
    flatten(result, flat);
    return "words " + flat.join(" ");
  } catch (error) {
    return error instanceof Mismatch ? `mismatch ${target.signature}: ${error.message}` : "raised " + explain(error) + note;
  }
}

/** @param {string} file @param {string} name @param {string | undefined} plans */
async function main(file, name, plans) {
  process.stdout.write = print;
  process.argv = [process.execPath, file];
  let script, target;
  try {
    script = await load(file, name);
    target = new Target(script, name);
  } catch (error) {
    return reply("raised " + (error instanceof Mismatch ? error.message : explain(error)));
  }
  if (!plans) return reply("text " + target.describe());
  const table = fs.readFileSync(plans, "utf8").split("\n").map((line) => line.split(" "));
  for (const line of requests()) reply(await answer(line, table, target, script.note));
}

main(process.argv[2], process.argv[3], process.argv[4]).then(() => exit(0));
