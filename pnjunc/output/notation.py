"""A traced expression written out: for a program, for a terminal or in LaTeX."""

import math
import re
from typing import Any

from pnjunc.output.markup import LATEX_SYMBOLS, latex_text
from pnjunc.quantities import QUANTITIES
from pnjunc.quantities.display import number, symbol
from pnjunc.working.terms import Term

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SHOWN_DIGITS = 5


class Notation:
    """The plain notation, which a program can evaluate. `symbolic` is names rather than numbers."""

    times, pi = "*", "pi"

    def __init__(self, symbolic: bool) -> None:
        self.symbolic = symbolic

    def name(self, name: str) -> str:
        return name

    def number(self, value: float) -> tuple[str, int]:
        text = re.sub(r"e\+?(-?)0*(?=\d)", r"e\1", f"{value:.13g}")
        return text, _SUM if value < 0 else _ATOM

    def group(self, text: str) -> str:
        return f"({text})"

    def call(self, function: str, arguments: list[str]) -> str:
        return function + self.group(", ".join(arguments))

    def quotient(self, top: Any, bottom: Any) -> tuple[str, int]:
        return f"{self.at_least(top, _PRODUCT)}/{self.at_least(bottom, _POWER)}", _PRODUCT

    def raised(self, base: str, exponent: Any) -> str:
        return f"{base}^{self.at_least(exponent, _ATOM)}"

    def at_least(self, term: Any, binding: int) -> str:
        text, own = self._written(term)
        return text if own >= binding else self.group(text)

    def write(self, term: Any) -> str:
        return self._written(term)[0]

    def _constant(self, value: float) -> tuple[str, int]:
        if value == 1 / 3:
            return self.quotient(1, 3)
        for power, pi in ((1, self.pi), (2, self.raised(self.pi, 2) if value > 30 else "")):
            multiple = value / math.pi**power
            if pi and multiple in (1, 2, 4, 16):
                return (pi, _ATOM) if multiple == 1 else (f"{multiple:g}{self.times}{pi}", _PRODUCT)
        return self.number(value)

    def _written(self, term: Any) -> tuple[str, int]:
        if not isinstance(term, Term):
            return self._constant(term)
        first, last = term.operands[0], term.operands[-1]
        match term.operation:
            case "name":
                return (self.name(first), _ATOM) if self.symbolic else self.number(term.value)
            case "+" | "-":
                return f"{self.write(first)} {term.operation} {self.at_least(last, _PRODUCT)}", _SUM
            case "*":
                return self.times.join(self.at_least(x, _PRODUCT) for x in (first, last)), _PRODUCT
            case "/":
                return self.quotient(first, last)
            case "^":
                return self.raised(self.at_least(first, _ATOM), last), _POWER
            case "neg":
                inner = self.at_least(first, _PRODUCT)
                return f"-{self.group(inner) if '^' in inner else inner}", _SUM
        return self.call(term.operation, [self.write(x) for x in term.operands]), _ATOM


class TextNotation(Notation):
    times, pi = "·", "π"

    def name(self, name: str) -> str:
        return symbol(QUANTITIES[name]) if name in QUANTITIES else name

    def number(self, value: float) -> tuple[str, int]:
        text = number(value, _SHOWN_DIGITS)
        return text, _SUM if value < 0 else _POWER if "e" in text else _ATOM

    def call(self, function: str, arguments: list[str]) -> str:
        return super().call("√" if function == "sqrt" else function, arguments)

    def raised(self, base: str, exponent: Any) -> str:
        raised = {"2": "²", "3": "³"}.get(self.write(exponent))
        return base + raised if raised else super().raised(base, exponent)


class LatexNotation(Notation):
    times, pi = r" \cdot ", r"\pi"

    def name(self, name: str) -> str:
        if name not in QUANTITIES or not QUANTITIES[name].numeric:
            return r"\textrm{" + latex_text(name) + "}"
        letters = str.maketrans(
            {letter: f"{{{command}}}" for letter, command in LATEX_SYMBOLS.items()}
        )
        base, _, subscript = (
            QUANTITIES[name].symbol.translate(letters).replace("*", "^*").partition("_")
        )
        base = rf"\mathrm{{{base}}}" if base.isalpha() and len(base) > 2 else base
        return rf"{{{base}_{{\mathrm{{{subscript}}}}}}}" if subscript else f"{{{base}}}"

    def number(self, value: float, digits: int = _SHOWN_DIGITS) -> tuple[str, int]:
        mantissa, _, exponent = number(value, digits).partition("e")
        text = rf"{mantissa}\times10^{{{exponent}}}" if exponent else mantissa
        return text, _SUM if value < 0 else _PRODUCT if exponent else _ATOM

    def group(self, text: str) -> str:
        return rf"\left({text}\right)"

    def call(self, function: str, arguments: list[str]) -> str:
        if function == "sqrt":
            return rf"\sqrt{{{arguments[0]}}}"
        if function == "abs":
            return rf"\left|{arguments[0]}\right|"
        return super().call("\\" + function.replace("asin", "arcsin"), arguments)

    def quotient(self, top: Any, bottom: Any) -> tuple[str, int]:
        return rf"\frac{{{self.write(top)}}}{{{self.write(bottom)}}}", _POWER

    def raised(self, base: str, exponent: Any) -> str:
        return f"{base}^{{{self.write(exponent)}}}"
