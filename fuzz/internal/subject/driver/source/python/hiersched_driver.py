"""Serves requests for a Python function, by the Go package's protocol."""

from __future__ import annotations

import inspect
import io
import numbers
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from hiersched_convert import Mismatch, Narrow
from hiersched_load import LoadError, Target, explain

REQUESTS, REPLIES = 3, 4
PRINT_LIMIT = 16 << 20
RECURSION_LIMIT = 20000


class Printed(io.RawIOBase):
    """Passes output on to standard error, and keeps what a call printed."""

    def __init__(self) -> None:
        super().__init__()
        self.data = bytearray()

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1

    def write(self, data: Any) -> int:
        written = os.write(2, data)
        if len(self.data) <= PRINT_LIMIT:
            self.data += data[:written]
        return written


def flatten(value: Any) -> Iterator[str]:
    if hasattr(type(value), "tolist"):  # numpy's arrays and numbers
        value = value.tolist()
    if value is None:
        return
    if isinstance(value, bool):
        yield "true" if value else "false"
    elif isinstance(value, (int, str)):
        yield format(value)
    elif isinstance(value, numbers.Number):
        number: Any = value
        whole = abs(number) < float("inf") and number == int(number)
        yield str(int(number) if whole else number)
    else:
        for part in parts(value):
            yield from flatten(part)


def parts(value: Any) -> Iterable[Any]:
    if isinstance(value, Mapping):
        return value.values()
    if isinstance(value, Iterable):
        return value
    if hasattr(value, "__dict__"):
        return vars(value).values()
    if hasattr(value, "__slots__"):
        return [getattr(value, name, None) for name in value.__slots__]
    return [str(value)]


def read_value(words: Iterator[str], depth: int) -> Any:
    number = int(next(words))
    if depth == 0:
        return number
    return [read_value(words, depth - 1) for _ in range(number)]


def call(target: Target, values: list[Any], printed: Printed) -> str:
    try:
        printed.data.clear()
        result = target.call(values)
        if inspect.iscoroutine(result):
            import asyncio
            result = asyncio.run(result)
        if result is not None:
            return "words " + " ".join(flatten(result))
    except Narrow:
        return "narrow"
    except Mismatch as why:
        return f"mismatch {target.signature}: {why}"
    except Exception as error:
        return "raised " + explain(error) + target.note
    finally:
        if not sys.stdout.closed:
            sys.stdout.flush()
    if len(printed.data) > PRINT_LIMIT:
        return "raised it printed more than 16 MiB"
    return "text " + printed.data.decode(errors="replace")


def reply(line: str) -> None:
    data = (line.replace("\n", "\x1e") + "\n").encode(errors="replace")
    while data:
        data = data[os.write(REPLIES, data):]


def serve(target: Target, plans: list[list[str]], printed: Printed) -> None:
    for line in open(REQUESTS, encoding="ascii"):
        words = iter(line.split())
        shape = next(words)
        arguments = [read_value(words, int(depth)) for depth in shape[1:]]
        _, overload, rest = next(p for p in plans if p[0] in (shape, "*"))
        if overload == "-":
            reply("mismatch " + rest)
            continue
        values = [
            len(arguments[0]) if source == "n" else arguments[int(source)]
            for source in rest
        ]
        reply(call(target, values, printed))


def main(file: str, name: str, plans: str = "") -> None:
    for descriptor in REQUESTS, REPLIES:
        os.set_inheritable(descriptor, False)
    printed = Printed()
    stream: Any = printed
    output = io.TextIOWrapper(io.BufferedWriter(stream), "utf-8", "replace")
    sys.stdout = output
    # Under a limit of millions, endless recursion would use up the memory.
    sys.setrecursionlimit(RECURSION_LIMIT)
    setattr(sys, "setrecursionlimit", lambda limit: None)
    try:
        target = Target(file, name)
    except LoadError as error:
        reply(f"raised {error}")
        return
    if not output.closed:
        output.flush()
    if not plans:
        reply("text " + target.describe())
        return
    with open(plans, encoding="utf-8") as lines:
        table = [line.rstrip("\n").split(" ", 2) for line in lines]
    serve(target, table, printed)


if __name__ == "__main__":
    main(*sys.argv[1:])
    os._exit(0)  # without waiting for the user's threads
