"""The two-level reduction from subset-sum, as an example of one to be tested.

hiersched verify --reduction -- python3 reduction.py
"""

import json
import sys


def reduce(items: list[int], target: int) -> tuple[list[dict[str, int]], int]:
    """Return the jobs, and how many can be on time only if a subset exists."""
    n = len(items)
    h = max(sum(items), target) + 1
    m = 2 * h + 1
    due = (n + 1) * m + target - 1
    jobs = [{"p": m + item, "d": due, "level": 1} for item in items]
    jobs.append({"p": m, "d": due, "level": 1, "count": n + 1})
    jobs.append({"p": h, "d": due, "level": 2, "count": 2})
    return jobs, n + 2


for line in sys.stdin:
    jobs, on_time = reduce(**json.loads(line))
    print(json.dumps({"jobs": jobs, "on_time": on_time}), flush=True)
