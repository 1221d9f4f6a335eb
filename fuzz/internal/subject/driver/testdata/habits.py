# Functions as they are found on judging sites. Most imports are missing on purpose.
from dataclasses import dataclass

print("loading")


class Solution:
    def on_time(self, courses: List[List[int]]) -> int:
        courses.sort(key=lambda c: c[1])
        taken, now = [], 0
        for p, d in courses:
            print("trying", p, d)
            heapq.heappush(taken, -p)
            now += p
            if now > d:
                now += heappop(taken)
        return len(taken)

    @staticmethod
    def first(rows):
        return rows[0]


class Planner:
    def __init__(self, jobs):
        self.jobs = jobs

    def size(self):
        return len(self.jobs)


class Job:
    def __init__(self, deadline, profit):
        self.deadline = deadline
        self.profit = profit


@dataclass
class Task:
    length: int
    due: int


def profits(jobs, n):
    return [jobs[i].profit for i in range(n)]


def by_due(tasks: List[Task]):
    return sorted(tasks, key=lambda task: task.due)


def keyed(jobs):
    return [job["late"] for job in jobs]


def columns(n, p, d):
    return n, {"p": p, "d": d}


def reaches(target, nums):
    return target in nums


def prints(jobs):
    print("Best:", len(jobs))
    print("done")


def extras(jobs, a, b, c):
    return a, b, c


def joins(jobs):
    print("ids", end=" ")
    return " -> ".join(job[0] for job in jobs)


def unknown_field(jobs):
    return jobs[0].penalty


def real(jobs):
    return [4 / 2, 0.5, float("-inf")]


def circular(jobs):
    jobs.append(jobs)
    return jobs


def fails(nums, target):
    if target == 1:
        return nums[5]
    if target == 2:
        sys.setrecursionlimit(10**9)
        return fails(nums, target) + 1
    if target == 3:
        for _ in range(17):
            print("x" * 2**20)
    if target == 4:
        sys.exit(0)
    print("alive")


example = [{"early": 1, "late": 2}]
print(Solution().on_time([[1, 2]]))
count = int(input("How many? "))
print(count)
