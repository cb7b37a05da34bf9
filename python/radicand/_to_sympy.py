"""SymPy's trees from the library's `sympy` format. The text is parsed and built node by node, and never evaluated."""

import ast
import itertools
import operator
from collections.abc import Callable, Mapping
from typing import Any

import sympy

from ._error import Error

_FUNCTIONS = frozenset(
    "Add Mul sqrt cbrt root real_root exp log sin cos tan sec csc cot asin acos atan sinh cosh tanh Abs Min Max re Mod "  # noqa: SIM905
    "CRootOf Eq Ne Lt Le Gt Ge And Or Interval Union FiniteSet Complement ConditionSet Contains ImageSet Lambda Dict "
    "Tuple LambertW atan2 arg im conjugate floor ceiling sign factorial asinh acosh atanh coth sech csch".split()
)
_CONSTANTS = {"I": sympy.I, "pi": sympy.pi, "oo": sympy.oo}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def built(text: str, symbols: Mapping[str, Any]) -> Any:
    """`symbols` are the caller's own, by the names that the library knows them by."""
    source = text.encode()

    def symbol(name: str) -> Any:
        return symbols[name] if name in symbols else sympy.Symbol(name)

    def each(nodes: list[ast.expr], bound: Any) -> list[Any]:
        lists = (build(node.value, bound) if isinstance(node, ast.Starred) else [build(node, bound)] for node in nodes)
        return [value for values in lists for value in values]

    def build(node: ast.expr | None, bound: Any) -> Any:
        """`bound` is the list of polynomials that a very long answer calls `N`."""
        match node:
            case ast.Constant(bool() | str() | None as value):
                return value
            case ast.Constant(int(value)):
                return sympy.Integer(value)
            case ast.Constant(float()):
                return sympy.Float(source[node.col_offset : node.end_col_offset].decode())
            case ast.Name("N"):
                return bound
            case ast.Name(name):
                return _CONSTANTS[name] if name in _CONSTANTS else symbol(name)
            case ast.UnaryOp(ast.USub(), operand):
                return -build(operand, bound)
            case ast.BinOp():
                # A chain leans to the left, and may be longer than the stack is deep.
                links = []
                while isinstance(node, ast.BinOp):
                    links.append((_OPERATORS[type(node.op)], node.right))
                    node = node.left
                result = build(node, bound)
                for operation, right in reversed(links):
                    result = operation(result, build(right, bound))
                return result
            case ast.List(items):
                return each(items, bound)
            case ast.Dict(keys, values):
                return {build(key, bound): build(value, bound) for key, value in zip(keys, values, strict=True)}
            case ast.ListComp(body, [ast.comprehension(iter=lists)]):
                return [build(body, item) for item in build(lists, bound)]
            case ast.Subscript(items, ast.Constant(int(index))):
                return build(items, bound)[index]
            case ast.Attribute(ast.Name("S"), "Reals" | "Complexes" | "Integers" as name):
                return getattr(sympy.S, name)
            case ast.Call(ast.Name("Symbol"), [ast.Constant(str(name))], [ast.keyword("integer")]):
                return sympy.Symbol(name, integer=True)
            case ast.Call(ast.Name("Symbol"), [ast.Constant(str(name))]):
                return symbol(name)
            case ast.Call(ast.Name("nsolve"), [_, _, ast.Call(ast.Name("Float"), digits)]):
                # SymPy has no exact form for such a root, and the digits that it would start from are proved.
                return sympy.Float(*each(digits, bound))
            case ast.Call(ast.Name("root_of"), arguments):
                return sympy.Function("root_of")(*each(arguments, bound))
            case ast.Call(ast.Name(name), arguments) if name in _FUNCTIONS:
                return getattr(sympy, name)(*each(arguments, bound))
            case ast.Call(ast.Attribute(subject, "subs" | "evalf" as name), arguments):
                return getattr(build(subject, bound), name)(*each(arguments, bound))
        raise Error("the answer has a part that SymPy was not taught", "internal")

    try:
        return build(ast.parse(source, mode="eval").body, None)
    except (RecursionError, MemoryError, SyntaxError) as error:
        raise Error("the answer is too deeply nested for SymPy", "limit") from error


def piecewise(cases: list[tuple[Any, list[Any]]]) -> list[Any]:
    """From conditions with their solutions, each a formula or a dict of them, to one `Piecewise` for each place."""

    def joined(values: list[Any]) -> Any:
        pieces = ((sympy.nan if value is None else value, case[0]) for value, case in zip(values, cases, strict=True))
        return sympy.Piecewise(*pieces, (sympy.nan, True))

    def of_place(values: list[Any]) -> Any:
        first = next(value for value in values if value is not None)
        if not isinstance(first, dict):
            return joined(values)
        return {unknown: joined([value and value[unknown] for value in values]) for unknown in first}

    return [of_place(list(values)) for values in itertools.zip_longest(*(solutions for _, solutions in cases))]
