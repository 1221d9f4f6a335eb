"""Serves requests for a Python function, by the Go package's protocol."""

from __future__ import annotations

import contextlib
import inspect
import io
import numbers
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from hiersched_convert import Mismatch, Narrow
from hiersched_load import LoadError, Target, explain, is_users

REQUESTS, REPLIES = 3, 4
PRINT_LIMIT = 16 << 20
RECURSION_LIMIT = 20000
NO_FIELDS = re.compile(
    "'Row' object has no attribute|list indices must be .* not str")
NEEDS_TEXT = re.compile(
    "sequence item .* expected str|can only concatenate str"
    "|unsupported operand .* 'int' and 'str'|Unknown format code 's'")


class Printed(io.RawIOBase):
    """Passes output on to standard error, and keeps what a call printed."""

    def __init__(self) -> None:
        super().__init__()
        self.data = bytearray()

    def forget(self) -> None:
        if not sys.stdout.closed:
            sys.stdout.flush()
        self.data.clear()

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1

    def write(self, data: Any) -> int:
        written = os.write(2, data)
        if len(self.data) <= PRINT_LIMIT:
            self.data += data[:written]
        return written


def flatten(value: Any, words: list[str]) -> list[str]:
    """Appends the words of a value, and returns the same list."""
    if hasattr(type(value), "tolist"):  # numpy's arrays and numbers
        value = value.tolist()
    if isinstance(value, bool):
        words.append("true" if value else "false")
    elif isinstance(value, (int, str)):
        words.append(format(value))
    elif isinstance(value, numbers.Number):
        number: Any = value
        whole = abs(number) < float("inf") and number == int(number)
        words.append(str(int(number) if whole else number))
    elif value is not None:
        for part in parts(value):
            flatten(part, words)
    return words


def parts(value: Any) -> Iterable[Any]:
    if isinstance(value, Mapping):
        return value.values()
    if isinstance(value, Iterable):
        return value
    if hasattr(value, "__dict__"):
        return list(vars(value).values())
    if hasattr(value, "__slots__"):
        return [getattr(value, name, None) for name in value.__slots__]
    return [str(value)]


def read_value(words: Iterator[str], depth: int) -> Any:
    number = int(next(words))
    if depth == 0:
        return number
    return [read_value(words, depth - 1) for _ in range(number)]


def attempt(target: Target, values: list[Any], printed: Printed) -> Any:
    """Calls the function, again with ids as text if it seems to need that."""
    printed.forget()
    try:
        return target.call(values)
    except (TypeError, ValueError, AttributeError) as error:
        if target.rows is None and NO_FIELDS.match(str(error)):
            raise Mismatch(
                "it reads its rows by name, and the file has no class or "
                f"dict with those fields: {explain(error)}") from None
        if NEEDS_TEXT.match(str(error)):
            printed.forget()
            with contextlib.suppress(Exception):
                return target.call([with_text_ids(v) for v in values])
        raise


def with_text_ids(value: Any) -> Any:
    if not isinstance(value, list):
        return value
    return [[str(v[0]), *v[1:]] if isinstance(v, list) else v for v in value]


def answer(target: Target, values: list[Any], printed: Printed, dry_run: bool) -> str:
    try:
        if dry_run:
            return "words " + " ".join(target.dry_run(values))
        result = attempt(target, values, printed)
        if inspect.iscoroutine(result):
            import asyncio
            result = asyncio.run(result)
        if result is not None:
            return "words " + " ".join(flatten(result, []))
    except Narrow:
        return "narrow"
    except Mismatch as why:
        return f"mismatch {target.signature}: {why}"
    except Exception as error:
        kind = "raised " if is_users(error) else "failed "
        return kind + explain(error) + target.note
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
        dry_run = line.startswith("?")
        words = iter(line.lstrip("?").split())
        shape = next(words)
        arguments = [read_value(words, int(depth)) for depth in shape[1:]]
        _, overload, rest = next(p for p in plans if p[0] in (shape, "*"))
        if overload == "-":
            reply("mismatch " + rest)
            continue
        n = len(arguments[0])
        sources = {"n": n, "l": n - 1, "z": 0}
        sources.update(zip("0123456789", arguments))
        target.took = 0
        text = answer(target, [sources[s] for s in rest], printed, dry_run)
        reply(f"took {target.took} {text}")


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
    os.environ.update(HIERSCHED_CALL_FILE=file, HIERSCHED_CALL_NAME=name)
    # What a killed process leaves is then removed with the driver.
    os.environ["TMPDIR"] = os.path.join(os.path.dirname(__file__), "work")
    try:
        target = Target(file, name)
    except LoadError as error:
        kind = "failed the file loaded once, but not again:" if plans else "raised"
        reply(f"{kind} {error}")
        return
    if "numpy" in sys.modules:  # or a long array is printed with "..." in it
        sys.modules["numpy"].set_printoptions(threshold=sys.maxsize)
    if not output.closed:
        output.flush()
    if not plans:
        reply("text " + target.describe())
        return
    with open(plans, encoding="utf-8") as lines:
        table = [line.rstrip("\n").split(" ", 2) for line in lines]
    serve(target, table, printed)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except Exception as failure:
        reply("failed " + explain(failure))
    os._exit(0)  # without waiting for the user's threads
elif __name__ == "__mp_main__":
    # A worker that multiprocessing has spawned needs the user's module too.
    sys.setrecursionlimit(RECURSION_LIMIT)
    with contextlib.redirect_stdout(sys.stderr):
        Target(os.environ["HIERSCHED_CALL_FILE"], os.environ["HIERSCHED_CALL_NAME"])
