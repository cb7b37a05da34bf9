"""SymPy's trees as text of the input language. Only the nodes that are listed here are written."""

import itertools
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

from ._error import Error
from ._text import float_text, name_of, whole_text

_FUNCTIONS = (  # noqa: SIM905
    "exp log sin cos tan sec csc cot asin acos atan sinh cosh tanh Abs Min Max LambertW "
    "conjugate re im arg atan2 asinh acosh atanh coth sech csch asec acsc floor ceiling sign factorial binomial"
).split()
_NODES = (
    *(getattr(sympy, name) for name in _FUNCTIONS),
    *(sympy.Symbol, sympy.Rational, sympy.Float, sympy.Add, sympy.Mul, sympy.Pow, sympy.Rel, sympy.And, sympy.Or),
    *(sympy.Piecewise, sympy.functions.elementary.piecewise.ExprCondPair),
    *(type(constant) for constant in (sympy.pi, sympy.E, sympy.I, sympy.GoldenRatio, sympy.true, sympy.false)),
)
# Words of the input language, in any letter case, and what it refuses by name.
_RESERVED = re.compile(
    r"(a|ar|arc)?(sin|cos|tan|sec|csc|cosec|cot)h?|sqrt|cbrt|root|exp|ln|lg|log|abs|min|max|c?tg|floor|ceil|mod|"
    r"si?gn|surd|cuberoot|real_root|root_in|lambertw|productlog|pi|and|or|where|for|solve|deg(rees?)?|π|ℯ|"
    r"conj(ugate)?|(real|imag)part|re|im|arg|a(rc)?tan2|ceiling|det|True",
    re.IGNORECASE,
)
_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


class Printer(StrPrinter):  # type: ignore[misc]
    """Gives each symbol a name that reads back as itself, and keeps its own wherever that does."""

    def __init__(self, trees: Iterable[Any], texts: Iterable[str]) -> None:
        super().__init__()
        trees = [_plain(tree) for tree in trees]
        self.stand_ins = _stand_ins(trees)
        trees = [tree.xreplace(self.stand_ins) for tree in trees]
        # Beside an exponential, `e` would be read as Euler's number.
        has_euler = any(tree.has(sympy.E, sympy.Function) or _has_exponent(tree) for tree in trees)
        everyone = sorted({symbol for tree in trees for symbol in tree.free_symbols}, key=sympy.default_sort_key)
        taken = {symbol.name for symbol in everyone} | {word for text in texts for word in re.findall(r"\w+", text)}
        taken = {_spelling(name) for name in taken}
        fresh = (f"v{number}" for number in itertools.count(1) if f"v{number}" not in taken)
        self.symbols: dict[str, Any] = {}
        spellings = set()
        for symbol in everyone:
            if not symbol.is_commutative:
                raise Error(f"the noncommutative symbol {symbol.name} is not supported")
            is_kept = _reads_back(symbol.name) and _spelling(symbol.name) not in spellings
            is_constant = symbol.name == "i" or (symbol.name in ("e", "E") and has_euler)
            name = symbol.name if is_kept and not is_constant else next(fresh)
            spellings.add(_spelling(name))
            self.symbols[name] = symbol
        self.names = {symbol: name for name, symbol in self.symbols.items()}
        self.symbols |= {self.names[dummy]: part for part, dummy in self.stand_ins.items() if dummy in self.names}

    def text(self, tree: Any) -> str:
        return str(self._print(_plain(tree).xreplace(self.stand_ins)))

    def refuse_hidden(self, names: list[str]) -> None:
        """An opaque part is a letter of its own, which is wrong if it depends on one that is solved for or set."""
        inner = {name_of(symbol): symbol for part in self.stand_ins for symbol in part.free_symbols}
        known = inner | self.symbols
        for symbol in (known[name] for name in names if name in known):
            for part in self.stand_ins:
                # In mechanics, a coordinate and its rates are independent.
                is_rate = isinstance(part, sympy.Derivative) and not isinstance(symbol, sympy.Symbol)
                if part != symbol and part.has(symbol) and not (is_rate and part.expr == symbol):
                    raise Error(f"{part} is not supported, since it depends on {symbol}")

    def assumptions(self) -> list[str]:
        """What the symbols' own assumptions say of their signs."""
        signs = {
            name: [relation for kind, relation in _SIGNS.items() if getattr(symbol, f"is_{kind}")]
            for name, symbol in self.symbols.items()
        }
        return [f"{name} {relations[0]} 0" for name, relations in signs.items() if relations]

    def _print(self, expr: Any, **keywords: Any) -> Any:
        if not isinstance(expr, (*_NODES, sympy.CRootOf, int)):
            raise Error(f"SymPy's {type(expr).__name__} is not supported")
        return super()._print(expr, **keywords)

    def _print_Symbol(self, symbol: Any) -> str:
        return self.names[symbol]

    _print_Dummy = _print_Wild = _print_Symbol

    def _print_Rational(self, number: Any) -> str:
        return whole_text(number.p) + ("" if number.q == 1 else "/" + whole_text(number.q))

    _print_Integer = _print_Rational

    def _print_Float(self, number: Any) -> str:
        return float_text(number)

    def _print_Exp1(self, _: Any) -> str:
        return "exp(1)"

    def _print_ImaginaryUnit(self, _: Any) -> str:
        return "i"

    def _print_GoldenRatio(self, _: Any) -> str:
        return "((1 + sqrt(5))/2)"

    def _print_log(self, call: Any) -> str:
        return f"{'ln' if len(call.args) == 1 else 'log'}({self.stringify(call.args, ', ')})"

    def _print_Pow(self, power: Any, rational: bool = False) -> str:
        base, exponent = power.args
        if exponent.is_Rational and exponent.q > 1 and exponent.q % 2 and not base.is_nonnegative:
            # SymPy's odd root of a negative number is not real, and no more is an even one here.
            return f"root({self._print(base)}, {2 * exponent.q})^({2 * exponent.p})"
        return str(super()._print_Pow(power, rational))

    def _print_ComplexRootOf(self, root: Any) -> str:
        if not root.is_real:
            raise Error("a CRootOf is supported only if it is real")
        terms = (f"({self._print(c)})*x^{power}" for (power,), c in root.poly.terms())
        return f"root_of({' + '.join(terms)}, {root.index + 1})"

    def _print_Relational(self, relation: Any) -> str:
        return f"{self._print(relation.lhs)} {relation.rel_op.replace('==', '=')} {self._print(relation.rhs)}"

    def _print_And(self, both: Any) -> str:
        return " and ".join(
            f"({self._print(part)})" if isinstance(part, sympy.Or) else self._print(part) for part in both.args
        )

    def _print_Or(self, either: Any) -> str:
        return " or ".join(map(self._print, either.args))

    def _print_BooleanTrue(self, _: Any) -> str:
        return "0 = 0"

    def _print_BooleanFalse(self, _: Any) -> str:
        return "0 = 1"


def _stand_ins(trees: list[Any]) -> dict[Any, Any]:
    """A symbol for each unknown function, derivative of one, and indexed symbol."""
    parts = {part for tree in trees for part in tree.atoms(AppliedUndef, sympy.Indexed, sympy.Derivative)}
    opaque = [part for part in parts if not part.is_Derivative or isinstance(part.expr, AppliedUndef)]
    return {part: sympy.Dummy("?") for part in sorted(opaque, key=sympy.default_sort_key)}


def _reads_back(name: str) -> bool:
    parts = re.fullmatch(r"([^\W\d_]+)([0-9]*|_[0-9]+|_[A-Za-z][A-Za-z0-9]*)", name)
    # Raised, bold and other styled letters are read as what they are a style of.
    is_plain = unicodedata.normalize("NFKC", name) == name and all(
        unicodedata.category(character) != "Lm" for character in name
    )
    return bool(parts and parts[1].isalpha() and is_plain and not any(map(_RESERVED.fullmatch, (parts[1], name))))


def _spelling(name: str) -> str:
    """The same for names that print alike, as `x1` and `x_1` do, or a Greek letter and its name."""
    first = unicodedata.name(name[0], "").split() if name else []
    if first[:1] == ["GREEK"]:
        word = first[-1].replace("LAMDA", "LAMBDA")
        name = (word.capitalize() if name[0].isupper() else word.lower()) + name[1:]
    return re.sub(r"_(?=\d)", "", name)


def _plain(tree: Any) -> Any:
    if isinstance(tree, sympy.Poly) and tree.domain.characteristic():
        raise Error("a Poly with a modulus is not supported", help="as_expr() gives the polynomial over the integers")
    return tree.as_expr() if isinstance(tree, sympy.Poly) else tree


def _has_exponent(tree: Any) -> bool:
    return any(not power.exp.is_Rational for power in tree.atoms(sympy.Pow))
