// Loads the user's file, as CommonJS or as an ES module, with access to its top-level names.
"use strict";

const fs = require("node:fs");
const { createRequire, isBuiltin } = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const util = require("node:util");
const vm = require("node:vm");
const { queues } = require("./queues.cjs");

/**
 * @typedef {object} Script
 * @property {string} source
 * @property {(name: string) => any} lookUp finds a top-level or exported name
 * @property {string} note says where the top level stopped, if it did
 */

// This goes before the first line. It is all that is added to the user's source.
const EXPOSE = "hierschedExpose((hierschedName) => eval(hierschedName));";
const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** Returns an exception with the user's innermost frames. @param {unknown} error */
function explain(error) {
  if (!(error instanceof Error)) return "threw " + util.inspect(error);
  const foreign = (/** @type {string} */ line) => /^\s+at /.test(line) && (line.includes(__dirname) || /[ (]node:/.test(line));
  return (error.stack || String(error)).replace(EXPOSE, "").split("\n").filter((line) => !foreign(line)).join("\n");
}

/** Waits until nothing is left to run, or for a moment if something goes on. */
function settle() {
  return new Promise((resolve) => {
    process.once("beforeExit", resolve);
    setTimeout(resolve, 300).unref();
  });
}

/** @param {string} code @param {string} file @returns {Promise<{run: () => unknown, exported: () => any}>} */
async function compile(code, file) {
  const require = createRequire(file);
  const module = { exports: {} };
  try {
    const strict = /^(\s|\/\/.*|\/\*[^]*?\*\/)*["']use strict["']/.test(code) ? '"use strict";' : "";
    const body = vm.compileFunction(strict + EXPOSE + code, [], {
      filename: file,
      contextExtensions: [{ module, require, exports: module.exports, __filename: file, __dirname: path.dirname(file) }],
    });
    return { run: () => body.call(module.exports), exported: () => module.exports };
  } catch (error) {
    if (!/^\s*(import|export)\b|\bawait\b/m.test(code)) throw error;
  }
  const url = pathToFileURL(file).href;
  const locate = (/** @type {string} */ name) => (isBuiltin(name) ? name : pathToFileURL(require.resolve(name)).href);
  const esModule = new vm.SourceTextModule(EXPOSE + code, {
    identifier: file,
    initializeImportMeta: (meta) => Object.assign(meta, { url, filename: file, dirname: path.dirname(file) }),
    importModuleDynamically: (name) => import(locate(name)),
  });
  await esModule.link(async (name) => {
    const imported = await import(locate(name));
    const keys = Object.keys(imported);
    return new vm.SyntheticModule(keys, function () {
      for (const key of keys) this.setExport(key, imported[key]);
    });
  });
  return { run: () => esModule.evaluate(), exported: () => esModule.namespace };
}

/**
 * Runs the file. A failure after the definition of name, or in a script that reads its
 * input or its web page, is taken for the script's own business.
 * @param {string} file @param {string} name @returns {Promise<Script>}
 */
async function load(file, name) {
  const source = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "").replace(/^#!/, "//");
  /** @type {(name: string) => unknown} */
  let evaluate = () => undefined;
  Object.assign(globalThis, queues(source), { hierschedExpose: (/** @type {typeof evaluate} */ f) => (evaluate = f) });
  if (source.includes("document.write")) {
    Object.assign(globalThis, { document: { write: (/** @type {unknown} */ text) => process.stdout.write(String(text).replace(/<\/?br\s*\/?>/g, "\n")) } });
  }
  const builtIn = new Set(Object.getOwnPropertyNames(globalThis));
  const { run, exported } = await compile(source, file);

  /** @type {unknown[]} */
  const failures = [];
  const fail = (/** @type {unknown} */ error) => void failures.push(error);
  const exit = process.exit;
  process.exit = () => {
    throw new Error("exit");
  };
  process.on("uncaughtException", fail);
  (async () => run())().catch(fail);
  await settle();
  process.off("uncaughtException", fail);
  process.exit = exit;

  const lookUp = (/** @type {string} */ key) => {
    const places = [
      () => {
        const value = IDENTIFIER.test(key) ? evaluate(key) : undefined;
        return builtIn.has(key) && value === Reflect.get(globalThis, key) ? undefined : value;
      },
      () => (Object.hasOwn(exported(), key) ? exported()[key] : undefined),
      () => [exported(), exported().default].find((value) => typeof value === "function" && (value.name === key || key === "default")),
    ];
    for (const place of places) {
      try {
        const value = place();
        if (value !== undefined) return value;
      } catch {
        // It is a keyword, or not defined there.
      }
    }
    return undefined;
  };
  if (failures.length === 0) return { source, lookUp, note: "" };

  // Functions are hoisted, so only the line tells whether the failure came after this one.
  const text = explain(failures[0]);
  const failedLine = Number(/^\d+/.exec(text.split(file + ":").at(-1) ?? "")?.[0] ?? 0);
  const definition = source.indexOf(String(lookUp(name.split(".")[0])));
  const early = failedLine > 0 && failedLine < source.slice(0, Math.max(definition, 0)).split("\n").length;
  if (text.includes("Cannot find module") || (early && !/stdin|readFileSync\(0|\b(document|window)\./.test(source))) throw failures[0];
  return { source, lookUp, note: "\nLoading had stopped at " + text };
}

module.exports = { explain, load };
