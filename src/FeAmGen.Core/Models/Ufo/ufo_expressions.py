"""Translates UFO's Python expressions into the syntax of a model file, without evaluating them."""

import ast
from typing import Any, Callable, Dict, Iterable, List, Mapping, Optional, Tuple, Union

OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "/", ast.Pow: "^"}
RENAMED = {"complexconjugate": "conj", "conjugate": "conj", "re": "Re", "im": "Im", "fabs": "abs", "ln": "log"}
# For a model that uses these without defining them.
STANDARD = {
    "sec": "1/cos(z)", "csc": "1/sin(z)", "cot": "1/tan(z)", "asec": "acos(1/z)", "acsc": "asin(1/z)", "acot": "atan(1/z)",
    "log10": "log(z)/log(10)", "asinh": "log(z+sqrt(z**2+1))", "acosh": "log(z+sqrt(z+1)*sqrt(z-1))", "atanh": "(log(1+z)-log(1-z))/2",
    "phase": "0 if z == 0 else cmath.log(z).imag", "float": "z",
    # MadGraph supplies these to models for loops.
    "arg": "cmath.phase(z)", "bool": "z != 0", "reglog": "0 if z == 0 else cmath.log(z)",
    "reglogp": "reglog(z) + (2j*cmath.pi if z.real < 0 and z.imag < 0 else 0)",
    "reglogm": "reglog(z) - (2j*cmath.pi if z.real < 0 and z.imag > 0 else 0)",
}
STANDARD_OF_TWO = {
    "pow": "z**w", "log": "cmath.log(z)/cmath.log(w)", "atan2": "cmath.phase(w+z*1j)",
    "max": "w if w > z else z", "min": "w if w < z else z", "recms": "w if z else w.real",
}
CONDITION = ["condition", "then", "otherwise"], "then if condition == 0 else otherwise"
TENSORS = ("P", "Metric", "Epsilon")
MODULES = ("cmath", "math")
MAX_INLINING = 20
Scope = Mapping[str, str]
Lookup = Callable[[str], Optional[str]]


class Unsupported(Exception):
    """Its text continues the sentence "A diagram needs this part of the model, but …"."""


class Translator:
    def __init__(self, names: Iterable[str], functions: Iterable[Any], form_factors: Iterable[Any], coupling: Lookup) -> None:
        """`coupling` gives the name in the model file for the name of a coupling, and None for any other."""
        self.names, self.coupling = set(names), coupling
        self.functions: Dict[str, Tuple[List[str], str]] = {}
        for function in functions:
            arguments = function.arguments
            self.functions[function.name] = [arguments] if isinstance(arguments, str) else list(arguments), function.expression
        self.form_factors = {factor.name: factor.value for factor in form_factors}
        # A parameter hides the constant of its name.
        self.im = "sqrt(-1)" if "im" in self.names else "im"
        self.pi = "acos(-1)" if "pi" in self.names else "pi"
        self.indices: Dict[str, int] = {}
        self.index_offset = 0
        self.depth = 0

    def translate(self, value: Any) -> Union[str, Dict[str, str]]:
        """A dictionary is a Laurent series in ε = (4 − D)/2."""
        self.indices, self.index_offset, self.depth = {}, 0, 0
        try:
            if isinstance(value, dict):
                return "+".join(f"({self.text(part, {})})*((4-diim)/2)^({power})" for power, part in sorted(value.items())) or "0"
            return self.text(value, {})
        except Unsupported as reason:
            return {"unsupported": str(reason)}

    def text(self, value: Any, scope: Scope) -> str:
        source = " ".join(str(value).replace("^", "**").split())
        self.depth += 1
        if self.depth > MAX_INLINING:
            raise Unsupported("its functions call each other without end")
        try:
            return self.node(ast.parse(source, mode="eval").body, scope)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise Unsupported(f"'{source[:100]}' is not an expression that Python can read") from None
        finally:
            self.depth -= 1

    def node(self, node: ast.AST, scope: Scope) -> str:
        if isinstance(node, ast.Constant):
            return self.constant(node.value)
        if isinstance(node, ast.Name):
            return self.name(node.id, scope)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, (ast.USub, ast.UAdd)):
            if isinstance(node.op, ast.USub):
                return "-" + self.operand(node.operand, scope, 3)
            return self.operand(node.operand, scope, 3)
        if isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
            return self.chain(node, scope)
        if isinstance(node, ast.Attribute):
            return self.attribute(node, scope)
        if isinstance(node, ast.Call) and not node.keywords:
            return self.call(node, scope)
        if isinstance(node, ast.IfExp):
            return self.choice(node.test, self.node(node.body, scope), self.node(node.orelse, scope), scope)
        if isinstance(node, ast.Compare) or (isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)):
            return self.choice(node, "1", "0", scope)
        if isinstance(node, ast.BoolOp):
            *values, result = [self.node(value, scope) for value in node.values]
            for value in reversed(values):
                result = f"IfZero({value},0,{result})" if isinstance(node.op, ast.And) else f"IfZero({value},{result},{value})"
            return result
        raise Unsupported(f"it uses Python's {type(getattr(node, 'op', node)).__name__}, which has no counterpart in an amplitude")

    def chain(self, node: ast.BinOp, scope: Scope) -> str:
        """A long sum leans left, so it is walked in a loop."""
        level, parts = precedence(node), []
        left: ast.AST = node
        while isinstance(left, ast.BinOp) and precedence(left) == level and (level < 4 or left is node):
            parts.append(OPERATORS[type(left.op)] + self.operand(left.right, scope, max(level + 1, 4 if is_signed(left.right) else 0)))
            left = left.left
        return self.operand(left, scope, level + (level == 4)) + "".join(reversed(parts))

    def operand(self, node: ast.AST, scope: Scope, level: int) -> str:
        return self.node(node, scope) if precedence(node) >= level else f"({self.node(node, scope)})"

    def constant(self, value: Any) -> str:
        if isinstance(value, str):  # a summed index of a propagator
            return f"({self.indices.setdefault(value, -1001 - len(self.indices))})"
        if isinstance(value, complex):
            return f"({value.imag!r}*{self.im})"
        if isinstance(value, (int, float)) and abs(value) != float("inf"):
            return repr(value + 0)
        raise Unsupported(f"{value!r} is not a number")

    def name(self, name: str, scope: Scope) -> str:
        if name in scope:
            return f"({scope[name]})"
        if name in self.form_factors:
            outer, self.index_offset = self.index_offset, 100 * (1 + sorted(self.form_factors).index(name))
            try:
                return f"({self.text(self.form_factors[name], {})})"
            finally:
                self.index_offset = outer
        known = name if name in self.names else {"ZERO": "0", "id": "1", "pi": self.pi}.get(name) or self.coupling(name)
        if known is None:
            raise Unsupported(f"it uses '{name}', which the model does not define")
        return known

    def attribute(self, node: ast.Attribute, scope: Scope) -> str:
        if is_module(node.value) and node.attr in ("pi", "e"):
            return self.pi if node.attr == "pi" else "exp(1)"
        if node.attr in ("real", "imag"):
            return f"{'Re' if node.attr == 'real' else 'Im'}({self.node(node.value, scope)})"
        raise Unsupported(f"it uses the attribute '{node.attr}'")

    def call(self, node: ast.Call, scope: Scope) -> str:
        function, arguments = node.func, [self.node(argument, scope) for argument in node.args]
        if isinstance(function, ast.Attribute):
            name = function.attr
            if not is_module(function.value):
                arguments.insert(0, self.node(function.value, scope))
        elif isinstance(function, ast.Name):
            name = function.id
        else:
            raise Unsupported("it calls something that has no name")
        if name == "complex" and len(arguments) in (1, 2):
            return self.im if arguments == ["0", "1"] else f"(({arguments[0]})+({(arguments + ['0'])[1]})*{self.im})"
        if name in TENSORS and self.index_offset:  # keeps a form factor's summed indices apart from its vertex's
            arguments = [f"{index}-{self.index_offset}" if index.startswith("-") else index for index in arguments]
        parameters, body = self.definition(name, isinstance(function, ast.Name), len(arguments))
        if not arguments or (body and len(parameters) != len(arguments)):
            raise Unsupported(f"it calls {name} with {len(arguments)} arguments")
        return f"({self.text(body, dict(zip(parameters, arguments)))})" if body else f"{RENAMED.get(name, name)}({','.join(arguments)})"

    def definition(self, name: str, may_be_own: bool, count: int) -> Tuple[List[str], str]:
        """The parameters and body of a function. One that stays a call has no body."""
        if may_be_own and name in self.functions:
            return self.functions[name]
        if name == "cond":
            return CONDITION
        if name in STANDARD_OF_TWO and (count > 1 or name != "log"):
            return ["z", "w"], STANDARD_OF_TWO[name]
        return ["z"], STANDARD.get(name, "")

    def choice(self, test: ast.AST, then: str, otherwise: str, scope: Scope) -> str:
        if isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
            return self.choice(test.operand, otherwise, then, scope)
        if not isinstance(test, ast.Compare):
            return f"IfZero({self.node(test, scope)},{otherwise},{then})"
        if len(test.ops) > 1:
            rest = self.choice(ast.Compare(test.comparators[0], test.ops[1:], test.comparators[1:]), then, otherwise, scope)
            return self.choice(ast.Compare(test.left, test.ops[:1], test.comparators[:1]), rest, otherwise, scope)
        excess = f"({self.node(test.left, scope)})-({self.node(test.comparators[0], scope)})"
        forms = {
            ast.Eq: f"IfZero({excess},{then},{otherwise})", ast.NotEq: f"IfZero({excess},{otherwise},{then})",
            ast.Gt: f"IfPositive({excess},{then},{otherwise})", ast.LtE: f"IfPositive({excess},{otherwise},{then})",
            ast.Lt: f"IfPositive(-({excess}),{then},{otherwise})", ast.GtE: f"IfPositive(-({excess}),{otherwise},{then})",
        }
        if type(test.ops[0]) not in forms:
            raise Unsupported("it has a condition that is no comparison of numbers")
        return forms[type(test.ops[0])]


def precedence(node: ast.AST) -> int:
    if isinstance(node, ast.BinOp):
        return {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}.get(OPERATORS.get(type(node.op), ""), 5)
    return 3 if is_signed(node) else 5


def is_signed(node: ast.AST) -> bool:
    return isinstance(node, ast.UnaryOp)


def is_module(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and node.id in MODULES
