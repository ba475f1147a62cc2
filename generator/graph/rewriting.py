"""Copies of routines in which some operations are done another way, as a compiled vendored copy needs them."""

import math
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from ..physics.tolerances import DIVERGED
from .elementary import elementary, sine_of_turned
from .newton import State
from .nodes import ELEMENTARY, Graph, Node, reachable
from .routine import Callee, Routine, is_condition, with_callees
from .tidying import tidied

_FRACTION_BITS = sys.float_info.mant_dig - 1
_HALF_TURN = 180
_LOGARITHMS = {"log": 0, "log1p": -1}  # where each diverges


class _Rewriter:
    """Copies one routine. A subclass says what becomes of an operation, or of a state of the loop."""

    def __init__(self, old: Routine, copies: Mapping[Routine, Routine]) -> None:
        self.old, self.graph = old, Graph()
        self.callees: dict[Node, Callee] = {}
        self._copies = copies

    def operation(self, old: Node, arguments: Sequence[Node]) -> Node:
        return self.graph.make(old.op, arguments, old.value)

    def state(self, state: State) -> State:
        return state

    def routine(self) -> Routine:
        old, new = self.old, dict[Node, Node]()
        states = old.loop.states if old.loop else ()
        for node in reachable([*old.inputs, *(state.variable for state in states), *old.roots]):
            new[node] = self.operation(node, [new[argument] for argument in node.arguments])
            new[node].label = new[node].label or node.label
            if node.op == "call":
                self.callees[new[node]] = replace(old.callees[node], routine=self._copies[old.callees[node].routine])
        states = tuple(self.state(State(new[s.variable], new[s.initial], new[s.following])) for s in states)
        return replace(
            old,
            inputs=[new[node] for node in old.inputs],
            outputs=[(label, new[node]) for label, node in old.outputs],
            loop=old.loop and replace(old.loop, states=states),
            callees=self.callees,
            preliminaries=[new[node] for node in old.preliminaries if node in new],
        )


def _rewritten(
    routines: Sequence[Routine], rewriter: Callable[[Routine, Mapping[Routine, Routine]], _Rewriter]
) -> list[Routine]:
    copies: dict[Routine, Routine] = {}
    for routine in with_callees(routines):
        copies[routine] = rewriter(routine, copies).routine()
    return [copies[routine] for routine in routines]


class _WithoutOverflow(_Rewriter):
    def __init__(self, old: Routine, copies: Mapping[Routine, Routine]) -> None:
        super().__init__(old, copies)
        solvers = [call for call, callee in old.callees.items() if callee.routine.loop]
        self._for_solvers = set(reachable(solvers))

    def operation(self, old: Node, arguments: Sequence[Node]) -> Node:
        if old.op == "exp" and old in self._for_solvers:
            arguments = [(arguments[0] <= math.ceil(math.log(DIVERGED))).select(arguments[0], math.nan)]
        return super().operation(old, arguments)

    def state(self, state: State) -> State:
        if is_condition(state.variable) or state.initial.op == "infinity":
            return state
        return State(state.variable, *(_moderate(value) for value in (state.initial, state.following)))


def _moderate(value: Node) -> Node:
    """The value, or NaN if it has diverged. One that is held between two numbers cannot."""
    moved = value.arguments[1] if value.op == "select" and value.arguments[2].op == "state" else value
    if moved.op == "constant" or (moved.op == "min" and moved.arguments[1].op == "max"):
        return value
    return (value.apply("abs") < DIVERGED).select(value, math.nan)


def without_overflow(routines: Sequence[Routine]) -> list[Routine]:
    """A first guess or an iterate that has diverged becomes NaN before its powers can overflow."""
    return _rewritten(routines, _WithoutOverflow)


class _QuietLogarithms(_Rewriter):
    def operation(self, old: Node, arguments: Sequence[Node]) -> Node:
        if old.op not in _LOGARITHMS:
            return super().operation(old, arguments)
        (x,), pole = arguments, _LOGARITHMS[old.op]
        return x.equals(pole).select(-math.inf, (x > pole).select(x, math.nan).apply(old.op))


def with_quiet_logarithms(routines: Sequence[Routine]) -> list[Routine]:
    """The system's logarithm is never given an argument at which it raises an exception."""
    return _rewritten(routines, _QuietLogarithms)


def vendored_elementary(name: str) -> Routine:
    """Our own exp, log, ... A sine skips most of its work for a latitude, and has the same bits."""
    routine = elementary(name)
    if name != "sin_degrees":
        return routine
    x = Graph().input("x")
    is_large = (x.apply("abs") > _HALF_TURN).labelled("is_large")
    call = x.graph.make("call", [is_large, x])
    sine = sine_of_turned(is_large.select(x.graph.make("result", [call], 0).labelled("turned"), x).labelled("degrees"))
    return replace(
        routine, inputs=[x], outputs=[("result", sine)], callees={call: Callee(elementary("turned"), {0: 0})}
    )


class _InShortSteps(_Rewriter):
    """Leaves "mantissa", "exponent" and "scale2" only normal numbers, for which each is a shift or two of the bits."""

    def operation(self, old: Node, arguments: Sequence[Node]) -> Node:
        if old.op == "round":
            return _rounded(arguments[0])
        if old.op == "scale2":
            x, k = arguments
            half = _rounded(k / 2).labelled("half")
            return x.apply("scale2", half).apply("scale2", k - half)
        if old.op not in ("mantissa", "exponent"):
            return super().operation(old, arguments)
        subnormal = (arguments[0] < sys.float_info.min).labelled("subnormal")
        value = (arguments[0] * subnormal.select(2**_FRACTION_BITS, 1)).labelled("normal").apply(old.op)
        return value if old.op == "mantissa" else value - subnormal.select(_FRACTION_BITS, 0)


def _rounded(x: Node) -> Node:
    """Adding a large number rounds. The abs keeps a compiler from cancelling that number."""
    large = 1 << (_FRACTION_BITS - 1)
    return (x.apply("abs") < large).select((x + 3 * large).apply("abs") - 3 * large, x)


class _ElementaryCalls(_Rewriter):
    def __init__(self, old: Routine, copies: Mapping[Routine, Routine], own: Mapping[str, Routine]) -> None:
        super().__init__(old, copies)
        self._own = own

    def operation(self, old: Node, arguments: Sequence[Node]) -> Node:
        if old.op not in ELEMENTARY:
            return super().operation(old, arguments)
        call = self.graph.make("call", [self.graph.node(True), *arguments], old.op)
        self.callees[call] = Callee(self._own[old.op], {0: 0})
        return self.graph.make("result", [call], 0)


def with_own_elementary(routines: Sequence[Routine]) -> list[Routine]:
    """exp, log and the others become calls to our own routines, which vectorise like any kernel."""
    own = dict(zip(ELEMENTARY, _rewritten(tidied(map(vendored_elementary, ELEMENTARY)), _InShortSteps), strict=True))
    return _rewritten(routines, lambda old, copies: _ElementaryCalls(old, copies, own))


def over_kernels(public: Iterable[Routine]) -> list[Routine]:
    """Each public function as one call to a private kernel, which its forms for scalars and for arrays can share."""
    wrappers = []
    for routine in public:
        kernel = replace(routine, name=routine.entry.name if routine.entry else routine.name, entry=None)
        graph = Graph()
        inputs = [graph.input(node.value) for node in routine.inputs]
        call = graph.make("call", [graph.node(True), *inputs])
        outputs = [(label, graph.make("result", [call], index)) for index, (label, _) in enumerate(routine.outputs)]
        callees = {call: Callee(kernel, {index: index for index in range(len(outputs))})}
        wrappers.append(replace(routine, inputs=inputs, outputs=outputs, callees=callees, notes=(), preliminaries=()))
    return wrappers
