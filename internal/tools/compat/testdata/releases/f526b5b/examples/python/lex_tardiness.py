"""An example solver for lex-tardiness under the json protocol.

hiersched verify --objective lex-tardiness -- python3 lex_tardiness.py
"""

import json
import sys
from typing import NamedTuple


class Job(NamedTuple):
    id: str
    p: int
    d: int
    level: int


def solve(jobs: list[Job]) -> list[str]:
    """Fill the schedule from the end.

    The last place goes to a job that is on time there, or else to the one due
    latest in the most subordinate level.
    """
    left = sorted(jobs, key=lambda job: (job.level, job.d), reverse=True)
    end = sum(job.p for job in jobs)
    backwards: list[str] = []
    while left:
        last = left.pop(next((i for i, job in enumerate(left) if job.d >= end), 0))
        backwards.append(last.id)
        end -= last.p
    return backwards[::-1]


def main() -> None:
    for line in sys.stdin:
        jobs = [Job(**job) for job in json.loads(line)["jobs"]]
        print(json.dumps({"order": solve(jobs)}), flush=True)


if __name__ == "__main__":
    main()
