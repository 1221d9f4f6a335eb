// The priority queues that LeetCode gives to JavaScript without an import.
"use strict";

/** @typedef {(a: any, b: any) => number} Compare */

class PriorityQueue {
  /** @param {Compare | {compare: Compare}} order */
  constructor(order) {
    this.compare = typeof order === "function" ? order : order.compare;
    /** A binary heap. @type {any[]} */
    this.heap = [];
  }

  /** @param {any} item */
  enqueue(item) {
    let i = this.heap.length;
    for (let parent; i > 0 && this.compare(this.heap[(parent = (i - 1) >> 1)], item) > 0; i = parent) this.heap[i] = this.heap[parent];
    this.heap[i] = item;
    return this;
  }

  dequeue() {
    const { heap } = this;
    if (heap.length < 2) return heap.pop() ?? null;
    const [first, item] = [heap[0], heap.pop()];
    let i = 0;
    for (let child; (child = 2 * i + 1) < heap.length; i = child) {
      if (child + 1 < heap.length && this.compare(heap[child], heap[child + 1]) > 0) child++;
      if (!(this.compare(item, heap[child]) > 0)) break;
      heap[i] = heap[child];
    }
    heap[i] = item;
    return first;
  }

  /** @param {any} item */
  push(item) { return this.enqueue(item); }
  pop() { return this.dequeue(); }
  front() { return this.heap[0] ?? null; }
  size() { return this.heap.length; }
  isEmpty() { return this.heap.length === 0; }
  clear() { this.heap = []; }
  toArray() { return [...this.heap].sort(this.compare); }
}

/**
 * Returns the classes. Before version 6 the library gave back {priority, element} for
 * an item, which code for it shows by reading one of those.
 * @param {string} source
 */
function queues(source) {
  const old = /\.(element|priority)\b|\{\s*(element|priority)\s*[,}]|\{\s*priority\s*:/.test(source);
  const ordered = (/** @type {number} */ sign) =>
    class extends PriorityQueue {
      /** @param {any} [options] a function that gives the priority, or an object with that or with compare */
      constructor(options) {
        const key = typeof options === "function" ? options : (options?.priority ?? ((/** @type {any} */ item) => item));
        const wraps = old && typeof options !== "function" && !options?.compare;
        const rank = wraps ? (/** @type {any} */ entry) => entry.priority : key;
        super(options?.compare ?? ((/** @type {any} */ a, /** @type {any} */ b) => sign * (Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)))));
        this.entry = (/** @type {any} */ element, /** @type {any} */ priority) => (wraps ? { priority: priority ?? key(element), element } : element);
      }

      /** @param {any} item @param {number} [priority] */
      enqueue(item, priority) { return super.enqueue(this.entry(item, priority)); }
    };
  return { PriorityQueue, MinPriorityQueue: ordered(1), MaxPriorityQueue: ordered(-1) };
}

module.exports = { queues };
