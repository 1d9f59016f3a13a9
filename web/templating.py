"""Jinja with short cuts for what a page does a thousand times: call, print and include.

Each gives what Jinja itself would, and leaves every unusual case to it. They rest on some of its
private names, so its version is pinned.
"""

from collections import ChainMap
from collections.abc import Callable, Mapping
from functools import partial
from types import BuiltinFunctionType, FunctionType, MethodType
from typing import Any

from flask import templating
from jinja2 import Template, nodes
from jinja2.compiler import CodeGenerator, Frame
from jinja2.runtime import Context, Macro, new_context
from jinja2.utils import _PassArg
from markupsafe import Markup, escape


def escaped(value: object) -> str:
    """As `escape`, but text that needs no change stays a plain string, which costs far less."""
    if type(value) is Markup:
        return value
    if type(value) is str:
        if "&" in value or "<" in value or ">" in value or '"' in value or "'" in value:
            return escape(value)
        return value
    return str(value) if type(value) is int else escape(value)


class _Context(Context):
    """Jinja's `call` packs the arguments, and asks the callable many questions."""

    def callee(self, called: Any, loop_vars: object, block_vars: object) -> Callable[..., Any]:
        """What to call in its place: most often, itself."""
        function = called.__func__ if type(called) is MethodType else called
        if type(function) is FunctionType or type(function) is BuiltinFunctionType:
            wanted = getattr(function, "jinja_pass_arg", None)
            if wanted is None:
                return called  # type: ignore[no-any-return]
            if wanted is _PassArg.eval_context:
                return MethodType(called, self.eval_ctx)
        elif type(called) is Macro:
            return MethodType(called, self.eval_ctx)
        return partial(self.call, called, _loop_vars=loop_vars, _block_vars=block_vars)

    def printer(
        self, called: Any, arguments: int, loop_vars: object, block_vars: object
    ) -> Callable[..., str]:
        """As `callee`, for a call whose result is printed at once. What it gives is escaped."""
        if (
            type(called) is Macro
            and called._argument_count == arguments
            and not (called.caller or called.catch_kwargs or called.catch_varargs)
            and self.eval_ctx.autoescape
        ):
            return called._func
        return lambda *given: escaped(self.callee(called, loop_vars, block_vars)(*given))


class _Template(Template):
    def new_context(
        self,
        vars: dict[str, Any] | None = None,
        shared: bool = False,
        locals: Mapping[str, Any] | None = None,
    ) -> Context:
        # Jinja walks the chain of globals, name by name, at each include and import.
        if not isinstance(self.globals, ChainMap):
            return super().new_context(vars, shared, locals)
        own, common = self.globals.maps
        given = vars if shared else {**common, **own, **(vars or {})}
        return new_context(self.environment, self.name, self.blocks, given, True, own, locals)


class _CodeGenerator(CodeGenerator):
    _macros: frozenset[str] = frozenset()  # the names that are likely to be macros
    _printed: nodes.Expr | None = None  # the call that goes to `printer`

    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        imported = (name for each in node.find_all(nodes.FromImport) for name in each.names)
        defined = (each.name for each in node.find_all(nodes.Macro))
        self._macros = frozenset(x if isinstance(x, str) else x[1] for x in (*imported, *defined))
        self.writeline(f"from {__name__} import escaped")
        super().visit_Template(node, frame)

    def _output_child_pre(
        self, node: nodes.Expr, frame: Frame, finalize: CodeGenerator._FinalizeInfo
    ) -> None:
        if frame.eval_ctx.volatile or not frame.eval_ctx.autoescape or finalize.src is not None:
            super()._output_child_pre(node, frame, finalize)
        elif (
            isinstance(node, nodes.Call)
            and isinstance(node.node, nodes.Name)
            and node.node.name in self._macros
            and not (node.kwargs or node.dyn_args or node.dyn_kwargs)
        ):
            self._printed = node
            self.write("(")
        else:
            self.write("escaped(")

    def visit_Call(self, node: nodes.Call, frame: Frame, forward_caller: bool = False) -> None:
        if forward_caller or node.kwargs or node.dyn_args or node.dyn_kwargs:
            super().visit_Call(node, frame, forward_caller=forward_caller)
            return
        is_printed, self._printed = node is self._printed, None
        self.write("context.printer(" if is_printed else "context.callee(")
        self.visit(node.node, frame)
        self.write(f", {len(node.args)}" if is_printed else "")
        self.write(", _loop_vars" if frame.loop_frame else ", None")
        self.write(", _block_vars)" if frame.block_frame else ", None)")
        self.write("(")
        for argument in node.args:
            self.visit(argument, frame)
            self.write(", ")
        self.write(")")

    def visit_Include(self, node: nodes.Include, frame: Frame) -> None:
        """As one piece of text. Jinja hands each of its pieces up through every template."""
        if node.ignore_missing or not node.with_context:
            super().visit_Include(node, frame)
            return
        self.writeline("template = environment.get_or_select_template(", node)
        self.visit(node.template, frame)
        self.write(f", {self.name!r})")
        context = f"context.get_all(), True, {self.dump_local_context(frame)}"
        text = f"concat(template.root_render_func(template.new_context({context})))"
        self.simple_write(text, frame)


class Environment(templating.Environment):
    code_generator_class = _CodeGenerator
    context_class = _Context
    template_class = _Template
