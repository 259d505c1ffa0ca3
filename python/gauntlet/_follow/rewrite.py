"""Rewrites code so that it puts to the watch whatever could reach something unseen.

    self.bar(x) is None      becomes      W.same(W.callee(W.owner(self, "bar").bar)(x), None)

Python still does all the work. Operators, truth and indexing need no question, since the values
that stand in for others answer those themselves. Syntax that is not named here is refused when it
is reached.
"""

from __future__ import annotations

import ast
import collections
from collections.abc import Iterator
from typing import Any, Optional

#: A constant of the rewritten code, which is then replaced by the holder of the thread's watch.
HOLDER = "\0the holder of the watch"

HARMLESS = frozenset(
    "Assert BoolOp Break Constant Continue Delete Dict DictComp Expr GeneratorExp Global IfExp "
    "Lambda List Name NamedExpr Nonlocal Pass Raise Return Set Slice Subscript Tuple UnaryOp While "
    "Yield".split()
)
LEAVES_BLOCK = (ast.Return, ast.Break, ast.Continue)
STRAIGHT = (ast.AnnAssign, ast.Assign, ast.AugAssign, ast.Expr, ast.For, ast.If, ast.Pass, ast.With)
#: A loop with no other statements runs all its rounds, and binds no names unseen.
IN_ROUND = (*STRAIGHT[:-1], ast.Assert, ast.Continue, ast.Delete, ast.Raise, ast.While)
SCOPES = (ast.AsyncFunctionDef, ast.ClassDef, ast.FunctionDef, ast.Lambda)

#: The targets within a target that are unpacked in turn, by their positions.
Shape = tuple[tuple[int, Any], ...]


def placed(new: Any, old: Any) -> Any:
    """On the first line of `old`, which is where a message should point."""
    new.lineno = new.end_lineno = old.lineno
    new.col_offset = new.end_col_offset = old.col_offset
    return new


def ask(question: str, at: ast.AST, *arguments: Any) -> Any:
    def expression(value: Any) -> Any:
        return value if isinstance(value, ast.AST) else placed(ast.Constant(value), at)

    watch = placed(ast.Attribute(expression(HOLDER), "watch", ast.Load()), at)
    method = placed(ast.Attribute(watch, question, ast.Load()), at)
    return placed(ast.Call(method, list(map(expression, arguments)), []), at)


def first(question: str, statement: ast.stmt, *arguments: Any) -> list[ast.stmt]:
    return [placed(ast.Expr(ask(question, statement, *arguments)), statement), statement]


def within(manager: ast.expr, body: list[Any]) -> Any:
    return placed(ast.With([ast.withitem(manager, None)], body), manager)


def has_any(nodes: list[Any], kinds: tuple[type, ...]) -> bool:
    return any(isinstance(part, kinds) for node in nodes for part in ast.walk(node))


def shape_of(target: ast.expr) -> Optional[Shape]:
    if not isinstance(target, (ast.Tuple, ast.List)):
        return None
    shape, offset = [], 0
    for index, part in enumerate(target.elts):
        offset = len(target.elts) if isinstance(part, ast.Starred) else offset
        if (inner := shape_of(part)) is not None:
            shape.append((index - offset, inner))
    return tuple(shape)


def in_scope(nodes: list[Any]) -> Iterator[Any]:
    """All their parts, but for those that bind the names of an inner scope."""
    for node in nodes:
        yield node
        if isinstance(node, ast.comprehension):
            yield from in_scope([node.iter, *node.ifs])
        elif not isinstance(node, SCOPES):
            yield from in_scope(list(ast.iter_child_nodes(node)))


def stored_in(nodes: list[Any], but_for_updates: bool = False) -> set[str]:
    parts = list(in_scope(nodes))
    updated = [part.target for part in parts if but_for_updates and isinstance(part, ast.AugAssign)]
    names = (part for part in parts if isinstance(part, ast.Name) and part not in updated)
    return {name.id for name in names if not isinstance(name.ctx, ast.Load)}


def added_to_in(nodes: list[Any]) -> set[str]:
    owners = [
        part.target if isinstance(part, ast.AugAssign) else part.value for part in in_scope(nodes)
        if isinstance(part, ast.AugAssign) or getattr(part, "attr", "") in ("add", "append")
    ]
    return {owner.id for owner in owners if isinstance(owner, ast.Name)}


def assign(name: str, question: str, at: ast.AST, is_read: bool = False) -> ast.stmt:
    value = ask(question, at, *[placed(ast.Name(name, ast.Load()), at)] * is_read)
    statement: ast.stmt = placed(ast.Assign([placed(ast.Name(name, ast.Store()), at)], value), at)
    return statement


class Rewriter(ast.NodeTransformer):
    #: How often each name stands in the function that is being rewritten.
    mentions: collections.Counter[str] = collections.Counter()
    #: The names that it binds.
    variables: set[str] = set()

    def visit(self, node: ast.AST) -> Any:
        name = type(node).__name__
        if hasattr(Rewriter, "rewrite_" + name):
            return getattr(self, "rewrite_" + name)(node)
        if name in HARMLESS or not isinstance(node, (ast.stmt, ast.expr)):
            return self.generic_visit(node)
        if name in ("AsyncFunctionDef", "ClassDef") and self.variables:  # whose names are its own
            outer, self.variables = self.variables, set()
            new, self.variables = self.visit(node), outer
            return new
        deed = "defines a class" if name == "ClassDef" else f"has the syntax {name}"
        if isinstance(node, ast.stmt):
            return first("unknown", self.inside(node), deed)
        return placed(ast.BoolOp(ast.Or(), [ask("unknown", node, deed), node]), node)

    def inside(self, node: Any, but: str = "") -> Any:
        """Rewrites its parts. An annotation stays, since a dataclass reads its text."""
        kept = getattr(node, but, None)
        if but:
            setattr(node, but, None)
        self.generic_visit(node)
        if but:
            setattr(node, but, kept)
        return node

    def rewrite_arg(self, node: ast.arg) -> Any:
        return node

    def rewrite_AnnAssign(self, node: ast.AnnAssign) -> Any:
        return self.inside(node, but="annotation")

    def rewrite_FunctionDef(self, node: ast.FunctionDef) -> Any:
        outer = self.mentions, self.variables
        self.variables = stored_in(node.body)
        self.mentions = collections.Counter(
            name for part in ast.walk(node)
            for name in (part.names if type(part) is ast.Nonlocal else [getattr(part, "id", "")])
        )
        self.inside(node, but="returns")
        self.mentions, self.variables = outer
        node.decorator_list = [ask("callee", one, one) for one in node.decorator_list]
        return node

    def rewrite_Call(self, node: ast.Call) -> Any:
        # The call itself stays in its frame, as super() needs.
        node.func = ask("callee", node, self.inside(node).func)
        return node

    def rewrite_Attribute(self, node: ast.Attribute) -> Any:
        question = "owner" if isinstance(node.ctx, ast.Load) else "target"
        node.value = ask(question, node, self.visit(node.value), node.attr)
        return node

    def rewrite_Compare(self, node: ast.Compare) -> Any:
        self.inside(node)
        if not any(isinstance(op, (ast.Is, ast.IsNot, ast.In, ast.NotIn)) for op in node.ops):
            return node
        if len(node.ops) > 1:
            pairs = zip((None, *node.ops), (node.left, *node.comparators), (*node.ops, None))
            node.left, *node.comparators = (
                ask("linked", node, operand, has_any([*filter(None, ops)], (ast.Is, ast.IsNot)))
                for operand, *ops in ((operand, before, after) for before, operand, after in pairs)
            )
            return node
        question = "same" if isinstance(node.ops[0], (ast.Is, ast.IsNot)) else "among"
        answer = ask(question, node, node.left, node.comparators[0])
        is_denied = isinstance(node.ops[0], (ast.IsNot, ast.NotIn))
        return placed(ast.UnaryOp(ast.Not(), answer), node) if is_denied else answer

    # Text.

    def rewrite_BinOp(self, node: ast.BinOp) -> Any:
        self.inside(node)
        is_mod = isinstance(node.op, ast.Mod)
        return ask("remainder", node, node.left, node.right) if is_mod else node

    def rewrite_JoinedStr(self, node: ast.JoinedStr) -> Any:
        def part(value: Any) -> Any:
            if not isinstance(value, ast.FormattedValue):
                return value
            layout = self.visit(value.format_spec) if value.format_spec else ""
            return ask("formatted", node, self.visit(value.value), value.conversion, layout)

        return ask("joined", node, *map(part, node.values))

    # Whatever shows the order of a set.

    def rewrite_Starred(self, node: Any) -> Any:
        self.inside(node)
        if isinstance(getattr(node, "ctx", ast.Load()), ast.Load):
            node.value = ask("ordered", node, node.value)
        return node

    rewrite_YieldFrom = rewrite_Starred

    def rewrite_comprehension(self, node: Any) -> Any:
        shape = shape_of(self.inside(node).target)
        node.iter = ask("ordered", node.iter, node.iter)
        if shape is not None:
            node.iter = ask("each_unpacked", node.iter, node.iter, shape)
        return node

    def sliced(self, node: Any, is_asked_here: bool) -> Any:
        """Rewrites the loop to go through `rounds`, and returns the question that comes first."""
        outer = self.rewrite_comprehension(node).iter
        is_unpacked = shape_of(node.target) is not None
        question = ask("slices", outer, outer.args[0] if is_unpacked else outer)
        rounds = ask("rounds", outer, *[question] * is_asked_here)
        if is_unpacked:
            outer.args[0] = rounds
        else:
            node.iter = rounds
        return question

    def rewrite_For(self, node: ast.For) -> Any:
        parts = [part for statement in node.body for part in ast.walk(statement)]
        is_whole = all(isinstance(part, IN_ROUND) for part in parts if isinstance(part, ast.stmt))
        is_whole = is_whole and not has_any(node.body, (ast.Yield, ast.YieldFrom))
        set_anew = stored_in([node.target, *node.body], but_for_updates=True)
        if node.orelse or not (is_whole and set_anew and self.variables):
            return self.rewrite_comprehension(node)
        gathering = sorted(added_to_in(node.body) & self.variables - set_anew)

        def forget() -> list[ast.stmt]:
            return [assign(name, "of_other_branch", node) for name in sorted(set_anew)]

        gather = [assign(name, "gathering", node, is_read=True) for name in gathering]
        before = ast.If(self.sliced(node, False), [*forget(), *gather], [])
        after = ast.If(ask("has_sliced", node), forget(), [])
        return [placed(before, node), node, placed(after, node)]

    def rewrite_ListComp(self, node: Any) -> Any:
        if len(node.generators) > 1 or has_any([node], (ast.NamedExpr,)):
            return self.inside(node)
        node.elt = self.visit(node.elt)
        self.sliced(node.generators[0], True)
        return ask("gathered", node, node, bool(node.generators[0].ifs))

    rewrite_SetComp = rewrite_ListComp

    def rewrite_Assign(self, node: ast.Assign) -> Any:
        for target in self.inside(node).targets:
            is_slice = isinstance(target, ast.Subscript) and isinstance(target.slice, ast.Slice)
            if (shape := () if is_slice else shape_of(target)) is not None:
                node.value = ask("unpacked", node, node.value, shape)
        return node

    def rewrite_AugAssign(self, node: ast.AugAssign) -> Any:
        if isinstance(self.inside(node).op, (ast.Add, ast.Mod)):
            node.value = ask("ordered", node, node.value)
        return node

    # Control.

    def rewrite_If(self, node: ast.If) -> Any:
        """`if self.count % 100 == 0: log(...)` need not know the count."""
        parts = [part for statement in node.body for part in ast.walk(statement)]
        names = [part for part in parts if isinstance(part, ast.Name)]
        inside = collections.Counter(name.id for name in names)
        stored = (name.id for name in names if not isinstance(name.ctx, ast.Load))
        is_straight = all(
            isinstance(part, STRAIGHT) for part in parts if isinstance(part, ast.stmt)
        ) and not has_any(node.body, (ast.Yield, ast.YieldFrom))
        # A local variable is in no snapshot, so what it sets must not be seen outside.
        if node.orelse or not is_straight or any(inside[n] != self.mentions[n] for n in stored):
            return self.inside(node)
        test, node.test = self.inside(node).test, ask("is_taken", node)
        return within(ask("aside", node, test), [node])

    def rewrite_Try(self, node: ast.Try) -> Any:
        if self.inside(node).handlers:
            node.body = [within(ask("catching", node), node.body)]
        swallows = has_any(node.finalbody, LEAVES_BLOCK)
        return within(ask("catching", node), [node]) if swallows else node

    def rewrite_With(self, node: ast.With) -> Any:
        for item in self.inside(node).items:
            item.context_expr = ask("manager", node, item.context_expr)
        return node

    def rewrite_Match(self, node: Any) -> Any:
        node.subject = ask("subject", node, self.visit(node.subject))
        for case in node.cases:
            self.inside(case, but="pattern")
        return node

    def rewrite_Import(self, node: ast.Import) -> Any:
        return first("importing", node, tuple(alias.name for alias in node.names), ())

    def rewrite_ImportFrom(self, node: ast.ImportFrom) -> Any:
        if node.module == "__future__":
            return node
        module = "." * node.level + (node.module or "")
        return first("importing", node, (module,), tuple(alias.name for alias in node.names))
