// Functions as they are found on judging sites. Nothing is exported.
console.log("loading");

var onTime = function (courses) {
  courses.sort((a, b) => a[1] - b[1]);
  const taken = new MaxPriorityQueue();
  let now = 0;
  for (const [p, d] of courses) {
    console.log("trying", p, d);
    taken.enqueue(p);
    now += p;
    if (now > d) now -= taken.dequeue();
  }
  return taken.size();
};

class Solution {
  first(rows) { return rows[0]; }
  static last(rows) { return rows.at(-1); }
}

class Planner {
  constructor(jobs) { this.jobs = jobs; }
  size() { return this.jobs.length; }
}

function Job(deadline, profit) {
  this.deadline = deadline;
  this.profit = profit;
}

function profits(jobs, n) { return jobs.slice(0, n).map((job) => job.profit); }
const keyed = jobs => jobs.map(({ late }) => late);
const columns = async (n, p, d) => [n, { p, d }];
function reaches(target, nums) { return nums.includes(target); }
function prints(jobs) { console.log("Best:", jobs.length); document.write("done<br>"); }
function extras(jobs, a, b, c) { return [a, b, c]; }
function unknownField(jobs) { return jobs[0].penalty; }
function real(jobs) { return [1e21, 0.5, -0]; }

function printsArray(nums, target) { console.log([...Array(target).keys()]); }
function options({ sizes, goal = 0 }) { return sizes.includes(goal); }
function circular(jobs) { jobs.push(jobs); return jobs; }

/** @param {bigint[]} nums @param {number} target */
const big = (nums, target) => [nums[0] + 0n, target + 0];
function undeclaredBig(nums) { return nums[0] + 0n; }

function fails(nums, target) {
  if (target === 1) return nums[5][0];
  if (target === 2) return fails(nums, target) + 1;
  if (target === 3) for (let i = 0; i < 17; i++) console.log("x".repeat(2 ** 20));
  if (target === 4) process.exit(0);
  console.log("alive");
}

const example = [{ early: 1, late: 2 }];
const [count] = require("fs").readFileSync(0, "utf8").match(/\d+/g);
console.log(count);
