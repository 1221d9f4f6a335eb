"""Solves tardy-jobs with CP-SAT, on one thread, from an array of jobs."""

import json
from typing import TypedDict

import ortools  # type: ignore
from ortools.sat.python import cp_model  # type: ignore

from driver import Outcome, Solve, serve


class Job(TypedDict):
    P: int
    D: int
    Level: int


def program(jobs: list[Job]) -> cp_model.CpModel:
    """A level's room at a due date is the least slack from there on, over that
    level and the more dominant ones. A tardy job needs a room below its
    length, except on the last level, where an optimum leaves out none that
    would fit."""
    model = cp_model.CpModel()
    on_time = [model.NewBoolVar("") for _ in jobs]
    levels = sorted({job["Level"] for job in jobs})
    for level in levels:
        due: dict[int, list[int]] = {}
        for i, job in enumerate(jobs):
            if job["Level"] <= level:
                due.setdefault(max(job["D"], 0), []).append(i)
        dates = sorted(due)
        slack = [model.NewIntVar(0, date, "") for date in dates]
        for k, date in enumerate(dates):
            load = sum(jobs[i]["P"] * on_time[i] for i in due[date])
            idle = slack[k - 1] + date - dates[k - 1] if k else date
            model.Add(slack[k] + load == idle)
        if level == levels[-1]:
            break
        room = slack[-1]
        for k, date in reversed(list(enumerate(dates))):
            later, room = room, model.NewIntVar(0, date, "")
            model.AddMinEquality(room, [slack[k], later])
            for i in due[date]:
                if jobs[i]["Level"] == level:
                    blocked = model.Add(room < jobs[i]["P"])
                    blocked.OnlyEnforceIf(on_time[i].Not())
    model.Minimize(len(jobs) - sum(on_time))
    return model


def prepare(file: str, presolve: bool) -> Solve:
    with open(file, encoding="utf-8") as text:
        model = program(json.load(text))
    solver = cp_model.CpSolver()
    solver.parameters.num_search_workers = 1
    solver.parameters.cp_model_presolve = presolve

    def solve() -> Outcome:
        status = solver.StatusName(solver.Solve(model))
        return Outcome(status.lower(), solver.ObjectiveValue())

    return solve


serve(ortools.__version__, prepare)
