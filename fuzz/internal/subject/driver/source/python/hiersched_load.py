"""Loads the user's file and finds the function in it."""

from __future__ import annotations

import ast
import builtins
import importlib
import inspect
import os
import sys
import traceback
import types
from collections.abc import Iterator
from typing import Any

from hiersched_convert import convert, depths, parameters_of, row_type

# These modules, and the names in them, are there without an import.
GRANTED = [
    importlib.import_module(name)
    for name in "typing collections heapq bisect itertools functools math"
    .split()
]
DEFINITIONS = (
    ast.Import, ast.ImportFrom,
    ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef,
)


class LoadError(Exception):
    """The function cannot be had."""


def explain(error: BaseException) -> str:
    """Returns an exception with the user's innermost frames."""
    here = os.path.dirname(__file__)
    frames = [
        (frame.f_code.co_filename, line, frame.f_code.co_name)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if not frame.f_code.co_filename.startswith((here, "<frozen"))
    ]
    text = "".join(traceback.format_exception_only(type(error), error))
    return text.rstrip() + "".join(
        f"\n  in {name} at {os.path.basename(file)}:{line}"
        for file, line, name in reversed(frames[-8:])
    )


def new_module(file: str) -> types.ModuleType:
    name = os.path.splitext(os.path.basename(file))[0]
    if name in sys.modules or name == "__main__":
        name = "hiersched_user"
    module = sys.modules[name] = types.ModuleType(name)
    for granted in GRANTED:
        for key in getattr(granted, "__all__", dir(granted)):
            if not key.startswith("_") and not hasattr(builtins, key):
                setattr(module, key, getattr(granted, key))
    vars(module).update({m.__name__: m for m in GRANTED})
    vars(module).update(sys=sys, xrange=range)
    module.__file__ = file
    sys.path[0], sys.argv = os.path.dirname(file), [file]
    return module


def run(tree: ast.Module, module: types.ModuleType, name: str) -> str:
    """Runs the top level a statement at a time, and returns a note on failure.

    Once the function is defined, or at an exit or the end of input, a failure
    is taken for the script's own business. Only definitions run after it.
    """
    note, flags = "", 0
    before = vars(module).get(name)
    for statement in tree.body:
        needed = isinstance(statement, DEFINITIONS)
        assigns = isinstance(statement, (ast.Assign, ast.AnnAssign))
        if note and not needed and not assigns:
            continue
        try:
            part = ast.Module([statement], [])
            code = compile(part, str(module.__file__), "exec", flags, True)
            flags = code.co_flags & annotations.compiler_flag
            exec(code, vars(module))
        except (Exception, SystemExit) as error:
            defined = vars(module).get(name) is not before
            ended = isinstance(error, (EOFError, SystemExit))
            if needed or isinstance(error, SyntaxError) or not (
                    note or defined or ended):
                raise LoadError(explain(error)) from None
            note = note or "\nLoading had stopped at " + explain(error)
    return note


def functions(owner: Any, module: str, prefix: str = "") -> Iterator[str]:
    """Lists the functions and methods that the module itself defines."""
    for name in list(vars(owner)):
        value = getattr(owner, name, None)
        if name[:2] == "__" or getattr(value, "__module__", "") != module:
            continue
        if not inspect.isclass(value):
            if callable(value):
                yield prefix + name
        elif value.__qualname__ == prefix + name:
            yield from functions(value, module, f"{prefix}{name}.")


class Target:
    """The function, and the class to make an object of for each call.

    The parameters that the constructor requires count as the first ones.
    """

    def __init__(self, file: str, name: str) -> None:
        try:
            with open(file, "rb") as source:
                tree = ast.parse(source.read(), file)
        except (SyntaxError, ValueError) as error:
            text = traceback.format_exception_only(type(error), error)
            raise LoadError("".join(text)) from None
        module = new_module(file)
        granted = dict(vars(module))
        self.note = run(tree, module, name.split(".")[0])

        owner: Any = None
        self.function: Any = module
        for part in name.split("."):
            owner = self.function
            if part.startswith("__") and not hasattr(owner, part):
                part = f"_{getattr(owner, '__name__', '')}{part}"  # private
            self.function = getattr(owner, part, None)
        if not callable(self.function) or self.function is granted.get(name):
            names = ", ".join(functions(module, module.__name__)) or "none"
            raise LoadError(
                f"there is no such function; the file has: {names}{self.note}")

        self.parameters = parameters_of(self.function)
        self.owner: Any = None
        self.for_owner = 0
        if inspect.isclass(owner) and self.takes_object(owner, part):
            first = [p for p in parameters_of(owner) if p.default is p.empty]
            self.owner, self.for_owner = owner, len(first)
            self.parameters = first + self.parameters[1:]
        shown = ", ".join(p.name for p in self.parameters)
        self.signature = f"{name}({shown})"
        self.rows = row_type(self.function, owner, module, tree)

    def takes_object(self, owner: type, name: str) -> bool:
        kind = inspect.getattr_static(owner, name)
        return not isinstance(kind, (staticmethod, classmethod))

    def describe(self) -> str:
        return self.signature + "".join(
            f"\t{p.name}:{depths(p)}:"
            + ("required" if p.default is p.empty else "optional")
            for p in self.parameters
        )

    def call(self, values: list[Any]) -> Any:
        given = [
            convert(value, p.annotation, self.rows)
            for p, value in zip(self.parameters, values)
        ]
        named = {
            p.name: value for p, value in zip(self.parameters, given)
            if p.kind is p.KEYWORD_ONLY
        }
        given = given[:len(given) - len(named)]
        if self.owner is not None:
            given[:self.for_owner] = [self.owner(*given[:self.for_owner])]
        return self.function(*given, **named)
