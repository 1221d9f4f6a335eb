"""Solves LP files with HiGHS, on one thread and to a gap of zero."""

import highspy  # type: ignore

from driver import Outcome, Solve, serve


def prepare(file: str, presolve: bool) -> Solve:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("presolve", "choose" if presolve else "off")
    if highs.readModel(file) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {file}")

    def solve() -> Outcome:
        highs.run()
        status = highs.modelStatusToString(highs.getModelStatus())
        return Outcome(status.lower(), highs.getObjectiveValue())

    return solve


serve(highspy.Highs().version(), prepare)
