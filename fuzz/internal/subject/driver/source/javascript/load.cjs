// Loads the user's file, as CommonJS or as an ES module, with access to its top-level names.
"use strict";

const fs = require("node:fs");
const Module = require("node:module");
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

/** Says whether a line of a stack is a frame of the driver or of Node. @param {string} line */
function isOurFrame(line) {
  return /^\s+at /.test(line) && (line.includes(__dirname) || /[ (]node:/.test(line));
}

/** Says whether an exception passed through the user's code. @param {unknown} error */
function isUsers(error) {
  if (!(error instanceof Error)) return true; // the driver throws only errors
  return String(error.stack).split("\n").some((line) => /^\s+at .*:\d+:\d+/.test(line) && !isOurFrame(line));
}

/** Returns an exception with the user's innermost frames. @param {unknown} error */
function explain(error) {
  if (!(error instanceof Error)) return "threw " + util.inspect(error);
  return (error.stack || String(error)).replace(EXPOSE, "").split("\n").filter((line) => !isOurFrame(line)).join("\n");
}

/** Waits until the top level has nothing left to run, but for 300 ms at most. */
function settle() {
  return new Promise((resolve) => {
    process.once("beforeExit", resolve);
    setTimeout(resolve, 300).unref();
  });
}

/**
 * Returns import() as it works in the given file. Unlike require.resolve, it finds
 * packages that are only ES modules.
 * @param {string} file @returns {(name: string, attributes?: object) => Promise<any>}
 */
function importerFor(file) {
  /** @type {any} */
  const helper = new Module(file);
  helper._compile("module.exports = (name, attributes = {}) => import(name, { with: attributes, assert: attributes });", file);
  return helper.exports;
}

/** @param {string} code @param {string} file @returns {Promise<{run: () => unknown, exported: () => any}>} */
async function compile(code, file) {
  const require = Module.createRequire(file);
  const importFrom = importerFor(file);
  /** @type {any} */
  const importModuleDynamically = (/** @type {string} */ name, /** @type {unknown} */ _referrer, /** @type {object} */ attributes) => importFrom(name, attributes);
  const module = { exports: {} };
  try {
    const strict = /^(\s|\/\/.*|\/\*[^]*?\*\/)*["']use strict["']/.test(code) ? '"use strict";' : "";
    const body = vm.compileFunction(strict + EXPOSE + code, [], {
      filename: file,
      importModuleDynamically,
      contextExtensions: [{ module, require, exports: module.exports, __filename: file, __dirname: path.dirname(file) }],
    });
    return { run: () => body.call(module.exports), exported: () => module.exports };
  } catch (error) {
    if (!/\b(import|export|await)\b/.test(code)) throw error;
  }
  const url = pathToFileURL(file).href;
  const esModule = new vm.SourceTextModule(EXPOSE + code, {
    identifier: file,
    initializeImportMeta: (meta) => Object.assign(meta, { url, filename: file, dirname: path.dirname(file) }),
    importModuleDynamically,
  });
  await esModule.link(async (name, _referrer, { attributes }) => {
    const imported = await importFrom(name, attributes);
    const keys = Object.keys(imported);
    return new vm.SyntheticModule(keys, function () {
      for (const key of keys) this.setExport(key, imported[key]);
    });
  });
  return { run: () => esModule.evaluate(), exported: () => esModule.namespace };
}

/**
 * Runs the file. A failure is passed over if it comes after the definition of name, or in
 * a script that reads its input or its web page, since the function may still work.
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

module.exports = { explain, isUsers, load };
