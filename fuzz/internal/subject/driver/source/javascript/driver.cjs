// Serves requests for a JavaScript function. The protocol is that of the Go package.
"use strict";

const fs = require("node:fs");
const util = require("node:util");
const { explain, isUsers, load } = require("./load.cjs");
const { Mismatch, Narrow, Target } = require("./target.cjs");

const REQUESTS = 3;
const REPLIES = 4;
const PRINT_LIMIT = 16 << 20;
const BIGINT_HINT = "\nA parameter gets BigInts only if its JSDoc comment says so, as in @param {bigint[][]} jobs.";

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
  const number = BigInt(words.next().value);
  return depth === 0 ? number : Array.from({ length: Number(number) }, () => readValue(words, depth - 1));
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
  const dryRun = line.startsWith("?");
  const [shape, ...numbers] = line.slice(Number(dryRun)).split(" ");
  const [, overload, ...rest] = plans.find((plan) => plan[0] === shape || plan[0] === "*") ?? [];
  if (overload === "-") return "mismatch " + rest.join(" ");
  const words = numbers.values();
  const given = [...shape.slice(1)].map((depth) => readValue(words, Number(depth)));
  const n = BigInt(numbers[0]);
  let inCall = false;
  try {
    const values = [...rest[0]].map((source, i) => target.convert(({ n, l: n - 1n, z: 0n })[source] ?? given[Number(source)], i));
    if (dryRun) return "words " + (target.rows.fields ?? []).join(" ");
    printed = "";
    inCall = true;
    const result = await target.call(values);
    inCall = false;
    if (result === undefined) return printed.length > PRINT_LIMIT ? "raised it printed more than 16 MiB" : "text " + printed;
    /** @type {string[]} */
    const flat = [];
    flatten(result, flat);
    return "words " + flat.join(" ");
  } catch (error) {
    if (error instanceof Narrow) return "narrow";
    if (error instanceof Mismatch) return `mismatch ${target.signature}: ${error.message}`;
    if (!inCall && !isUsers(error)) return `failed ${error}`;
    const hint = error instanceof TypeError && error.message.includes("BigInt") ? BIGINT_HINT : "";
    return "raised " + explain(error) + hint + note;
  }
}

/** @param {string} file @param {string} name @param {string | undefined} plans */
async function main(file, name, plans) {
  process.stdout.write = print;
  // A printed answer must be whole and plain: no "... 1 more item", and no colours.
  Object.assign(util.inspect.defaultOptions, { maxArrayLength: null, maxStringLength: null, depth: null });
  delete process.env.FORCE_COLOR;
  process.argv = [process.execPath, file];
  let script, target;
  try {
    script = await load(file, name);
    target = new Target(script, name);
  } catch (error) {
    const kind = plans ? "failed the file loaded once, but not again: " : "raised ";
    return reply(kind + (error instanceof Mismatch ? error.message : explain(error)));
  }
  if (!plans) return reply("text " + target.describe());
  const table = fs.readFileSync(plans, "utf8").split("\n").map((line) => line.split(" "));
  for (const line of requests()) reply(await answer(line, table, target, script.note));
}

main(process.argv[2], process.argv[3], process.argv[4])
  .catch((error) => reply(`failed ${error}`))
  .then(() => exit(0));
