"""An example feasibility test for the tardiness criterion under the json protocol.

hiersched verify --criterion tardiness -- python3 feasible.py
"""

from __future__ import annotations

import json
import sys
from typing import NamedTuple


class Job(NamedTuple):
    id: str
    p: int
    d: int
    level: int


def culprit(schedule: list[Job]) -> Job | None:
    """Return a tardy job that could gain, or None if the schedule is feasible.

    It can gain exactly when some earlier job may be moved behind it: one of a
    more subordinate level, or one that would still be on time there.
    """
    time = 0
    for place, job in enumerate(schedule):
        time += job.p
        if time > job.d and any(
            earlier.level > job.level or earlier.d >= time
            for earlier in schedule[:place]
        ):
            return job
    return None


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        by_id = {job["id"]: Job(**job) for job in request["jobs"]}
        job = culprit([by_id[name] for name in request["order"]])
        if job is None:
            print(json.dumps({"feasible": True}), flush=True)
        else:
            print(json.dumps({"feasible": False, "job": job.id}), flush=True)


if __name__ == "__main__":
    main()
