// Finds the function in a loaded script, reads its parameters, and makes its rows.
"use strict";

/** @typedef {import("./load.cjs").Script} Script */
/** @typedef {bigint | ValueList} Value */
/** @typedef {Value[]} ValueList */
/** @typedef {{name: string, shown: string, depths: string, optional: boolean}} Parameter */
/** @typedef {{fields?: string[], required: number, make: (row: unknown[]) => unknown}} RowType */

/** The function cannot be found, or the arguments cannot be passed. */
class Mismatch extends Error {}

/** A number is too large to be held exactly. */
class Narrow extends Error {}

const MOST_EXACT = 2n ** 53n;
const NAMES = /[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** Returns code with no comments and with empty strings. @param {unknown} code */
function bare(code) {
  return String(code).replace(/\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1).)*\1/g, (text, quote) => (quote ? (/^.\w+.$/.test(text) ? text : '""') : " "));
}

/** @param {unknown} value */
function isClass(value) {
  return typeof value === "function" && /^class\b/.test(String(value));
}

/** @param {Function} f a function or class @returns {Parameter[]} */
function parametersOf(f) {
  let code = bare(f);
  if (isClass(f)) code = /\bconstructor\s*\([^]*/.exec(code)?.[0] ?? "()";
  if (code.includes("[native code]")) code = `(${Array(f.length).fill("_")})`;
  code = code.replace(/^(?:async\s+)?([^\s(]+)\s*=>/, "($1)");
  const texts = [""];
  let depth = 0;
  for (const c of code.slice(code.indexOf("(") + 1)) {
    depth += Number("([{".includes(c)) - Number(")]}".includes(c));
    if (depth < 0) break;
    if (depth === 0 && c === ",") texts.push("");
    else texts[texts.length - 1] += c;
  }
  return texts.map((text) => text.trim()).filter((text) => text !== "" && !text.startsWith("...")).map(parameterFrom);
}

/** Reads a name or a pattern, with any default. @param {string} text @returns {Parameter} */
function parameterFrom(text) {
  const [, shown = text, preset] = /^(\{[^]*?\}|\[[^]*?\]|[^\s=]+)\s*(?:=\s*([^]*))?$/.exec(text) ?? [];
  let depths = "012";
  if (shown.startsWith("{") || /^(true|false|["'{]|new )/.test(preset ?? "")) depths = "";
  else if (shown.startsWith("[")) depths = "12";
  else if (/^-?\d/.test(preset ?? "")) depths = "0";
  return { name: /^[{[]/.test(shown) ? "" : shown, shown: shown.replace(/\s+/g, " "), depths, optional: preset !== undefined };
}

/**
 * Returns the names of the parameters whose type has bigint in it, in the JSDoc comment
 * that stands before the function.
 * @param {string} source @param {Function} f
 */
function declaredBigInts(source, f) {
  const before = source.slice(0, Math.max(source.indexOf(String(f)), 0));
  const comment = /^\/\*\*[^]*?\*\/(?=[^;{}]*$)/.exec(before.slice(before.lastIndexOf("/**")))?.[0] ?? "";
  return [...comment.matchAll(/@param\s*\{[^@]*bigint[^@]*?\}\s*\[?([\w$]+)/gi)].map((match) => match[1]);
}

/** Returns the top-level values that code mentions. @param {Script} script @param {string} code @returns {[string, any][]} */
function mentioned(script, code) {
  return [...new Set(code.match(NAMES))].map((name) => [name, script.lookUp(name)]);
}

/** @param {Script} script */
function functionNames(script) {
  const methods = (/** @type {object} */ owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner))
      .filter(([key, { value }]) => key !== "constructor" && typeof value === "function" && script.source.includes(String(value)))
      .map(([key]) => key);
  return mentioned(script, bare(script.source)).flatMap(([name, value]) => {
    if (Object(value) !== value) return [];
    const own = typeof value === "function" && !isClass(value) && script.source.includes(String(value)) ? [name] : [];
    return own.concat([...methods(value), ...methods(value.prototype ?? {})].map((key) => `${name}.${key}`));
  });
}

/**
 * Returns the type of the rows. The candidates are the file's classes and object literals
 * that the function does not create itself, and it takes the one whose fields it reads most.
 * If there is none, rows get the fields that the function reads, or else are plain arrays.
 * @param {Script} script @param {Function} f @returns {RowType}
 */
function rowType(script, f) {
  const reached = new Set([f]);
  for (const g of reached) {
    for (const [, value] of mentioned(script, bare(g))) if (typeof value === "function" && !isClass(value)) reached.add(value);
  }
  const code = [...reached].map(bare).join("\n");
  const source = bare(script.source);
  const read = new Set(code.replace(/\bthis\.\w+/g, "").match(/(?<=\.|\[["'])\w+(?![\w(])|(?<=[{,]\s*)\w+(?=[\w\s,]*\}\s*(=|\)|of\b))/g));
  /** @type {[RowType, string[]][]} */
  const candidates = [];
  for (const [name, kind] of mentioned(script, source)) {
    if (typeof kind !== "function" || reached.has(kind) || code.includes("new " + name)) continue;
    const fields = parametersOf(kind).map((p) => p.name);
    const members = bare(kind).match(/(?<=this\.)\w+(?=\s*=[^=])/g) ?? [];
    if (fields.length > 1) candidates.push([{ fields, required: kind.length, make: (row) => new kind(...row) }, members]);
  }
  for (const [literal] of source.matchAll(/\{(\s*["']?\w+["']?\s*:[^{}[\],;]+,)+(\s*["']?\w+["']?\s*:[^{}[\],;]+)?\s*\}/g)) {
    const fields = literal.match(/\w+(?=["']?\s*:)/g) ?? [];
    if (!code.includes(literal)) candidates.push([objects(fields), fields]);
  }
  const score = (/** @type {string[]} */ members) => new Set(members.filter((member) => member !== "length" && read.has(member))).size;
  return candidates.filter(([, members]) => score(members) > 0).sort((a, b) => score(b[1]) - score(a[1]))[0]?.[0] ?? named(read) ?? arrays(read);
}

// What the fields of a job are called, in their usual order. hiersched_convert.py has the same, and "length".
const ROLES = [/^(job_?)?(id|name)$/i, /^(duration|time|proc\w*|[pt])$/i, /^(dead(line)?|due\w*|d)$/i, /^(profit|weight|value|penalty|w)$/i];

/** Returns the type of rows that the file does not show, by the names that are read. @param {Set<string>} read */
function named(read) {
  const [id = "id", length, due, weight] = ROLES.map((role) => [...read].find((field) => role.test(field)));
  return due ? objects([id, length, due, weight].filter((field) => field !== undefined)) : undefined;
}

/** @param {string[]} fields @returns {RowType} */
function objects(fields) {
  return { fields, required: fields.length, make: (row) => Object.fromEntries(fields.map((field, i) => [field, row[i]])) };
}

/**
 * Returns the type of plain rows. Reading a field that they lack is a mismatch, since
 * undefined would go on to look like a wrong answer.
 * @param {Set<string>} fields @returns {RowType}
 */
function arrays(fields) {
  const prototype = Object.create(Array.prototype);
  for (const field of fields) {
    if (field in prototype || /^\d|^then$/.test(field)) continue;
    Object.defineProperty(prototype, field, {
      get() {
        throw new Mismatch(`it reads .${field} of a row, and the file has no class or object with that field`);
      },
      set(value) {
        Object.defineProperty(this, field, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
  return { required: 0, make: (row) => Object.setPrototypeOf(row, prototype) };
}

/** The function. If it needs an object, the parameters that the constructor requires count as its first. */
class Target {
  /** @param {Script} script @param {string} name */
  constructor(script, name) {
    const [first, ...others] = name.split(".");
    /** @type {any} */
    this.owner = undefined;
    /** @type {any} */
    this.f = script.lookUp(first);
    this.needsObject = false;
    for (const part of others) {
      this.owner = this.f;
      this.needsObject = typeof this.owner?.prototype?.[part] === "function";
      this.f = (this.needsObject ? this.owner.prototype : this.owner)?.[part];
    }
    if (typeof this.f !== "function" || isClass(this.f)) {
      throw new Mismatch(`there is no such function; the file has: ${functionNames(script).join(", ") || "none"}${script.note}`);
    }
    const forOwner = this.needsObject ? parametersOf(this.owner).filter((p) => !p.optional) : [];
    this.forOwner = forOwner.length;
    this.parameters = forOwner.concat(parametersOf(this.f));
    this.signature = `${name}(${this.parameters.map((p) => p.shown).join(", ")})`;
    this.rows = rowType(script, this.f);
    this.bigInts = declaredBigInts(script.source, this.f);
  }

  describe() {
    return this.signature + this.parameters.map((p) => `\t${p.name}:${p.depths}:${p.optional ? "optional" : "required"}`).join("");
  }

  /** Makes the argument of one parameter. @param {Value} value @param {number} index */
  convert(value, index) {
    const rows = this.rows;
    const keepBigInts = this.bigInts.includes(this.parameters[index].name);
    const number = (/** @type {Value} */ n) => {
      if (keepBigInts || typeof n !== "bigint") return n;
      if (n > MOST_EXACT || n < -MOST_EXACT) throw new Narrow();
      return Number(n);
    };
    if (!Array.isArray(value)) return number(value);
    return value.map((row) => {
      if (!Array.isArray(row)) return number(row);
      if (!rows.fields || (row.length >= rows.required && row.length <= rows.fields.length)) return rows.make(row.map(number));
      throw new Mismatch(`its rows hold (${rows.fields.join(", ")}), and cannot be made of ${row.length} numbers`);
    });
  }

  /** @param {unknown[]} values @returns {unknown} */
  call(values) {
    const self = this.needsObject ? new this.owner(...values.slice(0, this.forOwner)) : this.owner;
    return this.f.apply(self, values.slice(this.forOwner));
  }
}

module.exports = { Mismatch, Narrow, Target };
