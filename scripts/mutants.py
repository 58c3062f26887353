"""The deliberate errors that mutate.py makes: changed operators, and wires moved to a sibling."""

import ast
import difflib
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

from pnjunc.quantities import QUANTITIES

Place = tuple[int, int]  # a line, and a column in bytes
Swaps = Callable[[ast.Module], Iterator[tuple[ast.expr, str]]]  # expressions, and their new text

# The parts of a name that a slip would exchange.
_PAIRS = """n:p na:nd xn:xp wn:wp vn:vp ln:lp dn:dp taun:taup mun:mup nc:nv ec:ev dec:dev efn:efp
    n0:p0 nn0:pp0 np0:pn0 np:pn min:max least:most knee:rated KNEE:RATING N:P hot:cold left:right
    majority:minority letter:carrier WHOLE:AREA pulses:drops PULSES:DROPS avalanche:zener int:ext
    electrons:holes acceptors:donors upper:lower top:bottom isat:jsat isat2:jsat2 i:j cj:cj0 w:w0
    izk:imax temp:tnom ideality:ideality2"""
_SIBLING = {a: b for pair in _PAIRS.split() for a, b in (pair.split(":"), pair.split(":")[::-1])}
_OPPOSITE = {"any": "all", "all": "any", "min": "max", "max": "min"}
_NEGATED = {ast.In: ast.NotIn, ast.NotIn: ast.In, ast.Is: ast.IsNot, ast.IsNot: ast.Is}
_MESSAGES = {"missing", "note", "advice", "equation"}
_LONGEST_WIRING = 6  # a longer tuple of names, like a set, is a vocabulary and wires nothing


class Mutant(NamedTuple):
    path: Path
    line: int
    lines: range  # of the simple statement that it is in, or of the head of a compound one
    outer: ast.stmt  # the function, method or top-level assignment that it is in
    source: Callable[[], str]  # of the whole file, changed

    def __str__(self) -> str:
        before = self.path.read_text(encoding="utf-8").splitlines()
        old, new = next(
            pair
            for pair in zip(before, self.source().splitlines(), strict=False)
            if len({*pair}) > 1
        )
        return f"{self.path.name}:{self.line}\n    - {old.strip()}\n    + {new.strip()}"


def _start(node: ast.expr | ast.stmt) -> Place:
    return node.lineno, node.col_offset


def _end(node: ast.expr | ast.stmt) -> Place:
    return node.end_lineno or 0, node.end_col_offset or 0


def _replaced(source: str, node: ast.expr, text: str) -> str:
    """The file keeps its number of lines, so that each function starts where it did."""
    lines = source.encode().splitlines(keepends=True)
    (first, left), (last, right) = _start(node), _end(node)
    text = "(" + text + "\n" * (last - first) + ")" if last > first else text
    middle = lines[first - 1][:left] + text.encode() + lines[last - 1][right:]
    return b"".join([*lines[: first - 1], middle, *lines[last:]]).decode()


def _text_of(node: ast.AST) -> str:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _left_alone(tree: ast.Module) -> Iterator[ast.expr | ast.stmt]:
    """Annotations, and the text of messages."""
    for node in ast.walk(tree):
        yield from filter(None, (getattr(node, key, None) for key in ("annotation", "returns")))
        if isinstance(node, ast.keyword) and node.arg in _MESSAGES:
            yield node.value
        elif isinstance(node, ast.Raise) or (
            isinstance(node, ast.JoinedStr) and any(" " in _text_of(part) for part in node.values)
        ):
            yield node


def _mirrored(name: str) -> Iterator[str]:
    parts = name.split("_")
    for place, part in enumerate(parts):
        if part in _SIBLING:
            yield "_".join([*parts[:place], _SIBLING[part], *parts[place + 1 :]])


def _sibling(name: str, nearby: set[str]) -> str | None:
    """A quantity's mirror image, or else the most alike of those nearby that have its unit."""
    internal = {each for each in nearby if re.fullmatch(r"_\w+", each)}
    if name not in QUANTITIES and name not in internal:
        return None
    if mirrored := [each for each in _mirrored(name) if each in QUANTITIES or each in internal]:
        return mirrored[0]

    def unit(each: str) -> str | None:
        quantity = QUANTITIES.get(each.removeprefix("_"))
        return quantity.unit if quantity else None

    alike = sorted(each for each in nearby - {name} if unit(name) and unit(each) == unit(name))
    return next(iter(difflib.get_close_matches(name, alike, 1, 0.0)), None)


def moved_names(tree: ast.Module) -> Iterator[tuple[ast.expr, str]]:
    """A quantity's name in quotes, swapped for a sibling's: "xn" for "xp"."""
    nearby, no_wires = set(map(_text_of, ast.walk(tree))), set[ast.AST | None]()
    for node in ast.walk(tree):
        if isinstance(node, ast.Set | ast.JoinedStr) or (
            isinstance(node, ast.Tuple) and len(node.elts) > _LONGEST_WIRING
        ):
            no_wires.update(ast.walk(node))
        elif isinstance(node, ast.Dict):
            no_wires.update(node.keys)  # they name parameters
        elif isinstance(node, ast.Constant) and node not in no_wires:
            sibling = _sibling(_text_of(node), nearby)
            yield from [(node, f'"{sibling}"')] * bool(sibling)


def moved_sides(tree: ast.Module) -> Iterator[tuple[ast.expr, str]]:
    """The other side, the other corner, or the two operands of a ratio or difference exchanged."""
    in_text = {
        n for each in ast.walk(tree) if isinstance(each, ast.JoinedStr) for n in ast.walk(each)
    }
    for outer in tree.body:
        known = {node.id for node in ast.walk(outer) if isinstance(node, ast.Name)}
        known |= {n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and n.id.isupper()}
        for node in (each for each in ast.walk(outer) if each not in in_text):
            match node:
                case ast.Attribute(ast.Name("side"), "other"):
                    yield node, "side"
                case ast.Attribute(ast.Name("side"), attribute):
                    yield node, f"side.other.{attribute}"
                case ast.Attribute(owner, "p_side" | "n_side" | "p_layer" | "n_layer" as name):
                    yield node, f"{ast.unparse(owner)}.{next(_mirrored(name))}"
                case ast.Name(name, ast.Load()):
                    yield from ((node, each) for each in _mirrored(name) if each in known)
                case ast.Call(args=[_, ast.Attribute(attr="ratio" | "difference")]):
                    text = ast.unparse(node)
                    swapped = re.sub(r"\b[ab]=", lambda key: "b=" if key[0] == "a=" else "a=", text)
                    yield from [(node, swapped)] * (swapped != text)


def reversed_logic(tree: ast.Module) -> Iterator[tuple[ast.expr, str]]:
    """What cosmic-ray has no operator for: in and not in, any and all, min and max."""
    for node in ast.walk(tree):
        match node:
            case ast.Compare(left, [operator], others) if type(operator) in _NEGATED:
                yield node, ast.unparse(ast.Compare(left, [_NEGATED[type(operator)]()], others))
            case ast.Call(ast.Name(name) as function) if name in _OPPOSITE:
                yield function, _OPPOSITE[name]


def _changed_operators(source: str, chosen: str) -> Iterator[tuple[Place, Callable[[], str]]]:
    provider, nodes, lines = (
        OperatorProvider(),
        list(ast_nodes(get_ast(source))),
        source.split("\n"),
    )
    for operator in (provider[name]() for name in sorted(provider) if re.fullmatch(chosen, name)):
        starts = [start for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, (line, column) in enumerate(starts):
            place = line, len(lines[line - 1][:column].encode())
            yield place, partial(mutate_code, source, operator, occurrence)


def _lines_around(place: Place, outer: ast.stmt) -> range:
    statements = (node for node in ast.walk(outer) if isinstance(node, ast.stmt))
    inner = max((node for node in statements if _start(node) <= place < _end(node)), key=_start)
    body = getattr(inner, "body", None)
    return range(inner.lineno, body[0].lineno if body else _end(inner)[0] + 1)


def mutants(path: Path, operators: str, swaps: tuple[Swaps, ...]) -> Iterator[Mutant]:
    """`operators` is a pattern for the names of cosmic-ray's."""
    source = path.read_text(encoding="utf-8")
    tree = ast.parse(source)
    outers: list[ast.stmt] = []
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            outers += [each for each in node.body if isinstance(each, ast.FunctionDef)]
        elif isinstance(node, ast.FunctionDef | ast.Assign | ast.AnnAssign):
            outers.append(node)
    changes = list(_changed_operators(source, operators))
    for swap in swaps:
        changes += [(_start(old), partial(_replaced, source, old, new)) for old, new in swap(tree)]
    spared = list(_left_alone(tree))
    for place, changed in sorted(changes, key=lambda change: change[0]):
        outer = next((node for node in outers if _start(node) <= place < _end(node)), None)
        if outer and not any(_start(node) <= place < _end(node) for node in spared):
            yield Mutant(path, place[0], _lines_around(place, outer), outer, changed)
