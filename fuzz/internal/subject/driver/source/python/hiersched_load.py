"""Loads the user's file and finds the function in it."""

from __future__ import annotations

import ast
import builtins
import importlib
import importlib.machinery
import inspect
import os
import sys
import time
import traceback
import types
from collections.abc import Iterator
from typing import Any

from hiersched_convert import convert, depths, parameters_of, row_names, row_type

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
    """The file cannot be loaded, or has no such function."""


def outside_frames(error: BaseException) -> list[tuple[str, int, str]]:
    """Returns the file, line and function of each frame outside the driver."""
    here = os.path.dirname(__file__)
    return [
        (frame.f_code.co_filename, line, frame.f_code.co_name)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if not frame.f_code.co_filename.startswith((here, "<frozen"))
    ]


def is_users(error: BaseException) -> bool:
    """Says whether an exception passed through the user's code."""
    if isinstance(error, MemoryError):  # Python may have lost its frames
        return True
    library = os.path.dirname(os.__file__) + os.sep
    return any(
        not file.startswith(library) or "site-packages" in file
        for file, _, _ in outside_frames(error)
    )


def explain(error: BaseException) -> str:
    """Returns an exception with the user's innermost frames."""
    frames = outside_frames(error)
    text = "".join(traceback.format_exception_only(type(error), error))
    return text.rstrip() + "".join(
        f"\n  in {name} at {os.path.basename(file)}:{line}"
        for file, line, name in reversed(frames[-8:])
    )


def find_package(file: str, imports: list[str]) -> tuple[str, list[str]]:
    """Returns the folder above the file's packages, and their names.

    A folder is a package if it has an __init__.py, or if a relative import
    reaches it.
    """
    reach = max((len(i) - len(i.lstrip(".")) for i in imports), default=0)
    root = os.path.dirname(file)
    packages: list[str] = []
    while root != os.path.dirname(root) and (
            len(packages) < reach
            or os.path.exists(os.path.join(root, "__init__.py"))):
        root, package = os.path.split(root)
        packages.insert(0, package)
    return root, packages


def imported_names(tree: ast.Module) -> Iterator[str]:
    """Lists the top packages that a file imports, with dots for a relative one."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield "." * node.level or (node.module or "").split(".")[0]
        elif isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)


def new_module(file: str, tree: ast.Module) -> types.ModuleType:
    """Returns an empty module for the file, and sets up the search for imports.

    A file that imports from its own package is treated as "python -m" would,
    and any other as a script. The driver's folder stays on the path, for the
    processes that multiprocessing starts.
    """
    imports = list(imported_names(tree))
    root, packages = find_package(file, imports)
    in_package = any(i.startswith(".") or [i] == packages[:1] for i in imports)
    folders = [root, os.path.dirname(file)]
    first, last = folders if in_package else reversed(folders)
    sys.path = [first, *sys.path[1:], last, os.path.dirname(__file__)]
    sys.argv = [file]

    name = os.path.splitext(os.path.basename(file))[0]
    if in_package or name in sys.modules or name == "__main__":
        name = "hiersched_user"
    module = sys.modules[name] = types.ModuleType(name)
    if in_package:
        module.__package__ = ".".join(packages)
        module.__spec__ = importlib.machinery.ModuleSpec(f"{module.__package__}.{name}", None)
    for granted in GRANTED:
        for key in getattr(granted, "__all__", dir(granted)):
            if not key.startswith("_") and not hasattr(builtins, key):
                setattr(module, key, getattr(granted, key))
    vars(module).update({m.__name__: m for m in GRANTED})
    vars(module).update(sys=sys, xrange=range)
    module.__file__ = file
    return module


def run(tree: ast.Module, module: types.ModuleType, name: str) -> str:
    """Runs the top level a statement at a time, and returns a note on failure.

    A failure is passed over if the function is already defined, or if it is an
    exit or the end of the input. Only definitions and assignments run after it.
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

    took = 0  # the nanoseconds of the last call

    def __init__(self, file: str, name: str) -> None:
        try:
            with open(file, "rb") as source:
                tree = ast.parse(source.read(), file)
        except (SyntaxError, ValueError) as error:
            text = traceback.format_exception_only(type(error), error)
            raise LoadError("".join(text)) from None
        module = new_module(file, tree)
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

    def convert(self, values: list[Any]) -> list[Any]:
        return [
            convert(value, p.annotation, self.rows)
            for p, value in zip(self.parameters, values)
        ]

    def dry_run(self, values: list[Any]) -> list[str]:
        """Makes the arguments, and returns the names of the fields of a row."""
        self.convert(values)
        for p, value in zip(self.parameters, values):
            if isinstance(value, list) and value and isinstance(value[0], list):
                return row_names(p.annotation, self.rows)
        return []

    def call(self, values: list[Any]) -> Any:
        given = self.convert(values)
        named = {
            p.name: value for p, value in zip(self.parameters, given)
            if p.kind is p.KEYWORD_ONLY
        }
        given = given[:len(given) - len(named)]
        start = time.perf_counter_ns()
        if self.owner is not None:
            given[:self.for_owner] = [self.owner(*given[:self.for_owner])]
        result = self.function(*given, **named)
        # A generator or a coroutine does its work later, so it is not timed.
        if result is None or isinstance(result, (int, list, tuple, set, dict)):
            self.took = time.perf_counter_ns() - start
        return result
