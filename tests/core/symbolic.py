"""Evaluates the straight-line integer helpers of c/src/support on Z3's integers, from their source.

Anything outside that small part of C raises an error, so a change cannot be misread in silence.
"""

import re
from typing import NamedTuple

import z3
from pycparser import c_ast, c_parser

TYPES = {
    "int": (32, True),
    "int32_t": (32, True),
    "uint32_t": (32, False),
    "int64_t": (64, True),
    "uint64_t": (64, False),
}
ARITHMETIC = {"+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b}


class Value(NamedTuple):
    number: z3.ArithRef
    type: tuple = TYPES["int64_t"]


def fits(number, bits, is_signed):
    least = -(2 ** (bits - 1)) if is_signed else 0
    return z3.And(least <= number, number < least + 2**bits)


class Evaluator:
    """`obligations` gathers what must hold for the integers to behave as C's would."""

    def __init__(self, folder, contracts=None, wraps=False):
        """A contract replaces a function's body. Without `wraps`, no value may wrap around."""
        self.source = "".join((folder / name).read_text() for name in ["ct.h", "divide.h"])
        self.contracts = {"ct_barrier": self.barrier, **(contracts or {})}
        self.wraps = wraps
        self.obligations = []

    def barrier(self, value):
        return self.narrow(value.number, TYPES["uint32_t"], self.wraps)

    def call(self, name, *arguments):
        if name in self.contracts:
            return self.contracts[name](*arguments)
        (text,) = re.findall(rf"^static inline [\w ]+ {name}\(.*?^}}", self.source, re.M | re.S)
        typedefs = "".join(f"typedef int {name};" for name in TYPES if name != "int")
        function = c_parser.CParser().parse(typedefs + text).ext[-1]
        parameters = function.decl.type.args.params
        scope = {p.name: self.convert(value, p.type) for p, value in zip(parameters, arguments)}
        for statement in function.body.block_items:
            if isinstance(statement, c_ast.Return):
                return self.convert(self.evaluate(statement.expr, scope), function.decl.type.type)
            if isinstance(statement, c_ast.Decl):
                value = self.evaluate(statement.init, scope)
                scope[statement.name] = self.convert(value, statement.type)
            else:
                assert statement.name.name == "CHECK_BOUND"
        raise AssertionError(f"{name} does not return")

    def convert(self, value, declared):
        if isinstance(declared.type, c_ast.Struct):
            return value
        (name,) = declared.type.names
        return self.narrow(value.number, TYPES[name], self.wraps)

    def narrow(self, number, kind, may_wrap):
        if not may_wrap:
            self.obligations.append(fits(number, *kind))
            return Value(number, kind)
        offset = 2 ** (kind[0] - 1) if kind[1] else 0
        return Value((number + offset) % 2 ** kind[0] - offset, kind)

    def evaluate(self, node, scope):
        if isinstance(node, c_ast.ID):
            return scope[node.name]
        if isinstance(node, c_ast.Constant):
            assert re.fullmatch("0|[1-9][0-9]{0,8}", node.value)
            return Value(z3.IntVal(int(node.value)), TYPES["int"])
        if isinstance(node, c_ast.StructRef):
            return self.evaluate(node.name, scope)[node.field.name]
        if isinstance(node, c_ast.CompoundLiteral):
            assert node.type.type.type.name == "division"
            members = [self.evaluate(member, scope) for member in node.init.exprs]
            return dict(zip(["quotient", "remainder"], members))
        if isinstance(node, c_ast.Cast):
            return self.convert(self.evaluate(node.expr, scope), node.to_type.type)
        if isinstance(node, c_ast.FuncCall):
            return self.call(node.name.name, *(self.evaluate(a, scope) for a in node.args.exprs))
        if isinstance(node, c_ast.UnaryOp):
            value = self.evaluate(node.expr, scope)
            assert node.op == "~"
            assert value.type[1]
            return Value(-value.number - 1, value.type)
        left, right = self.evaluate(node.left, scope), self.evaluate(node.right, scope)
        if node.op == ">>":
            assert 0 <= right.number.as_long() < left.type[0]
            return Value(left.number / 2 ** right.number.as_long(), left.type)
        kind = max(left.type, right.type, key=lambda kind: (kind[0], not kind[1]))
        if node.op == "&":
            self.obligations.append(z3.Or(right.number == 0, right.number == -1))
            return Value(z3.If(right.number == 0, 0, left.number), kind)
        exact = ARITHMETIC[node.op](left.number, right.number)
        return self.narrow(exact, kind, self.wraps and not kind[1])

    def proves(self, premises, claim):
        solver = z3.Solver()
        solver.set(timeout=60_000)
        assert solver.check(*premises) == z3.sat, "the premises contradict each other"
        for goal in [*self.obligations, claim]:
            verdict = solver.check(*premises, z3.Not(goal))
            assert verdict != z3.unknown
            if verdict == z3.sat:
                return False
            premises = [*premises, goal]
        return True
