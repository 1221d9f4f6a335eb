"""Makes the function's arguments from the numbers of a request."""

from __future__ import annotations

import ast
import dataclasses
import inspect
import re
import sys
import types
import typing
from collections.abc import Iterable, Iterator
from typing import Any

UNIONS = (typing.Union, getattr(types, "UnionType", typing.Union))
UNKNOWN = inspect.Parameter.empty

if sys.version_info >= (3, 14):
    import annotationlib

    # Annotations are now evaluated when they are read, and an undefined name
    # in one would raise. As text they are safe.
    def signature(function: Any) -> inspect.Signature:
        return inspect.signature(
            function, annotation_format=annotationlib.Format.STRING)

    def annotated_names(kind: type) -> list[str]:
        return list(annotationlib.get_annotations(
            kind, format=annotationlib.Format.FORWARDREF))
else:
    def signature(function: Any) -> inspect.Signature:
        return inspect.signature(function)

    def annotated_names(kind: type) -> list[str]:
        return list(kind.__annotations__)


class Narrow(Exception):
    """A number does not fit its type."""


class Mismatch(Exception):
    """The arguments cannot be passed."""


class Row(typing.List[int]):
    """A list with a hash, since some code changes rows and some keeps them in sets."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self))


def parameters_of(function: Any) -> list[inspect.Parameter]:
    """Returns the named parameters, with their annotations resolved."""
    try:
        found = signature(function).parameters.values()
    except ValueError:
        return []
    try:
        hints = typing.get_type_hints(function)
        if inspect.isclass(function):
            hints.update(typing.get_type_hints(function.__init__))
    except Exception:  # an annotation may be any text
        hints = {}
    return [
        p.replace(annotation=hints.get(p.name, UNKNOWN)) for p in found
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]


def split(hint: Any) -> tuple[Any, tuple[Any, ...]]:
    """Returns a type's class and arguments. Of a union it takes the first."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin in UNIONS:
        return split(arguments[0])
    return origin or hint, arguments


def depths(parameter: inspect.Parameter) -> str:
    """Returns the depths that a parameter takes.

    Python does not enforce annotations, so a list of any kind may hold rows.
    """
    kind, _ = split(parameter.annotation)
    if kind is UNKNOWN and parameter.default not in (UNKNOWN, None):
        kind = type(parameter.default)
    if kind in (bool, str, dict):
        return ""
    if kind in (int, float):
        return "0"
    if inspect.isclass(kind) and issubclass(kind, Iterable):
        return "12"
    return "012"


def is_record(kind: Any) -> bool:
    return (
        inspect.isclass(kind) and kind is not UNKNOWN
        and kind.__module__.split(".")[0]
        not in ("builtins", "typing", "collections", "numpy")
    )


def convert(value: Any, hint: Any, rows: Any) -> Any:
    """Converts a number, list or rows. Rows is their type if hint has none."""
    kind, inner = split(hint)
    if isinstance(value, str):
        return value
    if isinstance(value, int):
        if kind is float and abs(value) > 2**53:
            raise Narrow
        return str(value) if kind is str else value
    item = inner[0] if inner else UNKNOWN
    items = [
        convert_row(v, item, rows) if isinstance(v, list)
        else convert(v, item, rows)
        for v in value
    ]
    if getattr(kind, "__name__", "") == "ndarray":
        return __import__("numpy").array(items)
    return tuple(items) if kind is tuple else items


def record_type(kind: Any, rows: Any) -> Any:
    """Returns the class of a row, or its keys, or None for a plain list."""
    if not is_record(kind):
        return rows
    return annotated_names(kind) if issubclass(kind, dict) else kind


def row_names(hint: Any, rows: Any) -> list[str]:
    """Returns the names that the numbers of a parameter's rows go to."""
    _, inner = split(hint)
    kind, _ = split(inner[0] if inner else UNKNOWN)
    kind = None if kind in (tuple, list) else record_type(kind, rows)
    if kind is None or isinstance(kind, list):
        return kind or []
    return [p.name for p in parameters_of(kind)]


def convert_row(row: list[int], hint: Any, rows: Any) -> Any:
    kind, inner = split(hint)
    if kind is tuple:
        if inner and ... not in inner:
            check_width(row, [str(i) for i in inner], len(inner))
        return tuple(row)
    if kind is list:
        return list(row)
    kind = record_type(kind, rows)
    if kind is None:
        return Row(row)
    if isinstance(kind, list):
        check_width(row, kind, len(kind))
        return dict(zip(kind, row))
    if kind not in FIELDS:
        FIELDS[kind] = parameters_of(kind)
    fields = FIELDS[kind]
    required = sum(p.default is p.empty for p in fields)
    check_width(row, [p.name for p in fields], required)
    return kind(*(convert(v, p.annotation, None) for v, p in zip(row, fields)))


FIELDS: dict[type, list[inspect.Parameter]] = {}


def check_width(row: list[int], fields: list[str], required: int) -> None:
    if not required <= len(row) <= len(fields):
        raise Mismatch(
            f"its rows hold ({', '.join(fields)}), "
            f"and cannot be made of {len(row)} numbers")


def reach(tree: ast.Module, names: set[str]) -> list[ast.AST]:
    """Returns the nodes of the named functions, and of those they mention."""
    waiting = [
        node for node in ast.walk(tree)
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef))
    ]
    nodes: list[ast.AST] = []
    while found := [f for f in waiting if f.name in names | mentions(nodes)]:
        for function in found:
            waiting.remove(function)
            nodes += ast.walk(function)
    return nodes


def mentions(nodes: Iterable[ast.AST]) -> set[str]:
    return {
        getattr(node, "id", "") or getattr(node, "attr", "") for node in nodes
    }


def texts(nodes: Iterable[ast.AST | None]) -> Iterator[str]:
    for node in nodes:
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def row_type(
    function: Any, owner: Any, module: types.ModuleType, tree: ast.Module
) -> Any:
    """Returns the class, or the keys, of rows that have no annotation.

    The candidates are the file's classes and dicts that the function does not
    create itself, and it takes the one whose fields it reads most. If there is
    none, rows get the fields that the function reads, or else are plain lists.
    """
    nodes = reach(tree, {getattr(function, "__name__", "")})
    scope = {**vars(module), **getattr(owner, "__dict__", {})}
    if nodes and is_wrapper(nodes[0], scope):
        return None
    made = mentions(n.func for n in nodes if isinstance(n, ast.Call))
    read = set(texts(nodes)) | {
        n.attr for n in nodes if isinstance(n, ast.Attribute)
        and getattr(n.value, "id", "") != "self"
    }
    candidates: list[tuple[Any, set[str]]] = []
    for name, kind in scope.items():
        if is_record(kind) and kind is not owner and name not in made:
            fields = {p.name for p in parameters_of(kind)}
            code = getattr(kind.__init__, "__code__", None)
            if len(fields) > 1:
                fields.update(code.co_names if code else ())
                candidates.append((kind, fields))
    for node in ast.walk(tree):
        if isinstance(node, ast.Dict) and node not in nodes:
            keys = list(texts(node.keys))
            flat = not any(
                isinstance(v, (ast.List, ast.Dict)) for v in node.values)
            if flat and len(keys) > 1:
                candidates.append((keys, set(keys)))
    fitting = [c for c in candidates if c[1] & read]
    if fitting:
        return max(fitting, key=lambda c: len(c[1] & read))[0]
    if names := named(read - set(texts(nodes))):
        return dataclasses.make_dataclass("Job", names, eq=False)
    return named(keys_read(nodes)) or None


def keys_read(nodes: list[ast.AST]) -> list[str]:
    subscripts = [n.slice for n in nodes if isinstance(n, ast.Subscript)]
    # Python 3.8 wraps each subscript in an Index node.
    return list(texts(part for s in subscripts for part in ast.walk(s)))


def is_wrapper(function: ast.AST, scope: dict[str, Any]) -> bool:
    """Reports whether a function makes jobs itself, and reads none by name.

    Such a function gets plain lists, whatever the functions that it calls read.
    """
    nodes = list(ast.walk(function))
    attributes = [n.attr for n in nodes if isinstance(n, ast.Attribute)]
    if named(attributes + keys_read(nodes)):
        return False
    for node in nodes:
        fields: list[str] = []
        if isinstance(node, ast.Dict):
            fields = list(texts(node.keys))
        elif isinstance(node, ast.Call):
            name = getattr(node.func, "id", "")
            if name == "dict":
                fields = [keyword.arg or "" for keyword in node.keywords]
            elif is_record(scope.get(name)):
                fields = [p.name for p in parameters_of(scope[name])]
        # A job has an id, a due date and at least one more field.
        if len(named(fields)) > 2:
            return True
    return False


# What the fields of a job are called, in their usual order. target.cjs has
# the same names except "length", which in JavaScript is the size of a list.
ROLES = (
    "(job_?)?(id|name)", r"length|duration|time|proc\w*|[pt]",
    r"dead(line)?|due\w*|d", "profit|weight|value|penalty|w",
)


def named(read: Iterable[str]) -> list[str]:
    """Returns the fields of rows that the file does not show, if any."""
    ident, length, due, weight = (
        next((f for f in sorted(read) if re.fullmatch(role, f, re.I)), "")
        for role in ROLES
    )
    return [f for f in (ident or "id", length, due, weight) if f and due]
