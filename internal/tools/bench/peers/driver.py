"""Answers the benchmark's requests for one peer.

It prints the peer's version as a JSON string, and then an Outcome for each request on
standard input, one line of JSON each. A request has a file, a limit in CPU seconds, and
whether to presolve. The peers' own limits go by the wall clock, so the limit is kept by
a timer of CPU time instead, whose signal ends the process.
"""

import json
import signal
import sys
import time
from typing import Callable, NamedTuple


class Outcome(NamedTuple):
    status: str  # "optimal", or the peer's own word
    value: float


Solve = Callable[[], Outcome]


def serve(version: str, prepare: Callable[[str, bool], Solve]) -> None:
    """Times only the function that prepare returns for a file."""
    print(json.dumps(version), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        solve = prepare(request["file"], request["presolve"])
        # The process's clock only moves by ticks while the timer runs.
        start = time.thread_time()
        signal.setitimer(signal.ITIMER_PROF, request["seconds"])
        outcome = solve()
        signal.setitimer(signal.ITIMER_PROF, 0)
        seconds = time.thread_time() - start
        # Without an optimum the value may be infinite, which JSON cannot say.
        value = outcome.value if outcome.status == "optimal" else 0
        answer = {"status": outcome.status, "value": value, "seconds": seconds}
        print(json.dumps(answer), flush=True)
