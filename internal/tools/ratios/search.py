"""Searches for a worst case with Hypothesis's target().

It prints each case as a list of (length, due date, weight), and reads the ratio back.
"""

import importlib
import json
import os
import sys

# Imported by name, so that the file can be type-checked where Hypothesis is not installed.
hypothesis = importlib.import_module("hypothesis")
st = importlib.import_module("hypothesis.strategies")

plan = json.loads(sys.argv[1])
due_dates = st.integers(0, plan["jobs"] * plan["length"])
jobs = st.tuples(
    st.integers(1, plan["length"]),
    st.just(0) if plan["common_due"] else due_dates,
    st.integers(1, plan["weight"]) if plan["weighted"] else st.just(1),
)


def search(rows: list[tuple[int, int, int]], common_due: int) -> None:
    print(json.dumps([(p, d + common_due, w) for p, d, w in rows]), flush=True)
    ratio = sys.stdin.readline()
    if not ratio:  # The limit has been reached.
        os._exit(0)
    hypothesis.target(float(ratio))


test = hypothesis.given(
    st.lists(jobs, min_size=1, max_size=plan["jobs"]),
    due_dates if plan["common_due"] else st.just(0),
)(search)
settings = hypothesis.settings(
    max_examples=plan["calls"],
    deadline=None,
    database=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.seed(plan["seed"])(settings(test))()
