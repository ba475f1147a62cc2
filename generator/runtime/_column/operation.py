"""What a water-column function does, and how it is done on plain arrays."""

import contextvars
import functools
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from .._runtime import Argument, Domain, Pointwise, Result, ranges
from .._runtime.faults import Fault
from .._runtime.signature import Array, Shape

_PLACES = {"levels": "the level", "gaps": "the gap", "targets": "the target", "casts": "the cast"}


class Water:
    """A module's kernels and constants. `water("cubic", ...)` runs a kernel on plain arrays."""

    def __init__(self, kernels: dict[str, Pointwise], arguments: list[Argument], constants: dict[str, Any]) -> None:
        self._kernels = kernels
        self.constants = constants
        self.density = kernels["specvol_anom_standard"]
        self.SA, self.CT, p = self.density.arguments
        self.p = p._replace(name="p")
        self.state = self.SA, self.CT, self.p
        self.lon, self.lat, self.geo_strf = arguments

    def __call__(self, kernel: str, *inputs: Any) -> Any:
        return self._kernels[kernel](inputs, None, {})

    def __contains__(self, kernel: str) -> bool:
        return kernel in self._kernels

    @property
    def follows_matlab(self) -> bool:
        """Whether the conventions are those of the Matlab toolbox 3.06, where the 48-term toolbox has others."""
        return bool(self.constants.get("follows_matlab"))

    def arguments_of(self, kernel: str) -> tuple[Argument, ...]:
        """Return the arguments of a public function, with their units and ranges."""
        return self._kernels[kernel].arguments

    def domain_of(self, arguments: tuple[Argument, ...]) -> Domain | None:
        """Return the region for arguments that start with a state, in CT or in the in-situ temperature."""
        functions = self.density, self._kernels.get("CT_from_t", self.density)
        return next((Domain(limits=f.domain.limits) for f in functions if f.arguments == arguments[:3]), None)

    def ufunc(self, kernel: str) -> np.ufunc | None:
        """Return a compiled kernel, or None with the NumPy back end."""
        function = self._kernels[kernel]
        return function.kernels.ufunc(function.name)

    def fill(self, kernel: str, inputs: Sequence[Any], *outputs: Array) -> None:
        """Run a kernel on one block of doubles, into arrays that are there."""
        if (ufunc := self.ufunc(kernel)) is None:
            function = self._kernels[kernel]
            function.run(function.name, list(map(np.asarray, inputs)), outputs, True)
        else:
            ufunc(*inputs, *outputs)

    def title(self, function: str) -> str:
        """Return a function's name with that of its module, for messages."""
        return f"{self.density.kernels.name}.{function}"

    def pressure(self, name: str) -> Argument:
        """Return a sea pressure under another name, with the module's range."""
        return self.p._replace(name=name)


class Layout(NamedTuple):
    """Arrays with equally many dimensions. The results lose `axis` unless it is `kept`."""

    arrays: Sequence[Any]
    axis: int
    kept: bool = True


class Operation(NamedTuple):
    """The work of one water-column function, whatever holds its arrays.

    `compute(operation, axis, *arrays)` gives the results, which all have one shape. The arguments have a value on each
    level, except for the last `extra`. `arrange(operation, arrays, axis)` lines up arrays that came without names for
    their dimensions. The results lie `on` the levels, in the gaps between them, on targets, which the extra
    arguments give, or on whole casts, and then lose the axis. `on_cast(operation, *arrays)` is a short cut for one cast
    in plain arrays, which spares the lining up; where it gives None, the call goes the long way. With `extra_in_gaps`,
    the extra arguments may lie in the gaps although the results lie on the levels.
    """

    water: Water
    name: str
    arguments: tuple[Argument, ...]
    results: tuple[Result, ...]
    compute: Callable[..., Sequence[Array]]
    arrange: Callable[["Operation", Sequence[Any], int], Layout]
    on: Literal["levels", "gaps", "targets", "casts"] = "levels"
    extra: int = 0
    on_cast: Callable[..., Sequence[Array] | None] | None = None
    extra_in_gaps: bool = False
    in_layers: bool = False  # the third argument is the thickness of a layer, rather than a pressure

    @property
    def title(self) -> str:
        """The function's name with that of its module, for messages."""
        return self.water.title(self.name)

    @property
    def on_levels(self) -> int:
        """The number of arguments that have a value on each level."""
        return len(self.arguments) - self.extra

    def misfit(self, rule: str, arrays: Sequence[Any]) -> ValueError:
        """Return the error for arrays whose shapes break a rule."""
        found = ", ".join(f"{item.name} {array.shape}" for item, array in zip(self.arguments, arrays, strict=False))
        return ValueError(f"{self.title}: {rule}; found {found}")

    def result_shape(self, arrays: Sequence[Any], axis: int) -> Shape:
        """Return the shape of the results, or raise ValueError if the arrays do not fit together."""
        shapes = [array.shape for array in arrays]
        if (shape := common_shape(shapes[: self.on_levels])) is not None:
            length = 1 if self.on in ("targets", "casts") else max(shape[axis] - (self.on == "gaps"), 0)
            if self.extra_in_gaps:
                shapes = [(*s[:axis], length, *s[axis + 1 :]) if s[axis] == length - 1 else s for s in shapes]
            result = common_shape([(*shape[:axis], length, *shape[axis + 1 :]), *shapes[self.on_levels :]])
            if result is not None and (self.on == "targets" or result[axis] == length):
                return result
        raise self.misfit("shapes do not fit together", arrays)

    def evaluate(self, arrays: Sequence[Array], axis: int, origin: Shape = ()) -> tuple[Array, ...]:
        """Return the results for NumPy arrays that are lined up.

        A masked element counts as NaN. If any array is masked, the results are, wherever they are not finite.
        """
        masked = any(type(array) is not np.ndarray and np.ma.isMaskedArray(array) for array in arrays)
        if masked:
            arrays = [np.ma.filled(a.astype(float), np.nan) if np.ma.isMaskedArray(a) else a for a in arrays]
        context = contextvars.copy_context()
        if ranges.policy.get() != ranges.IGNORE:
            count = self.on_levels
            arrays = self._in_range(self.arguments[:count], arrays[:count], origin) + [
                self._in_range((argument,), [array], ())[0]
                for argument, array in zip(self.arguments[count:], arrays[count:], strict=True)
            ]
            if self.in_layers:
                thickness = np.broadcast_arrays(*arrays[:3])[2]
                middle = np.nancumsum(thickness, axis) - thickness / 2
                arrays[:2] = self._in_range(self.water.state, [*arrays[:2], middle], origin)[:2]
            context.run(ranges.policy.set, ranges.IGNORE)  # what is interpolated from these is not checked
        with np.errstate(all="ignore"):
            results = context.run(self.compute, self, axis, *arrays)
        if (action := ranges.policy.get().no_answer) != "ignore" and not self.results[0].optional:
            unanswered = ranges.Tally(results[0].shape, origin)
            unanswered.add(np.isnan(results[0]) & self._has_data(arrays, axis))
            if unanswered.count:
                unanswered.report(action, self.title, Fault(_PLACES[self.on], "has no answer"), "have none")
        return tuple(map(np.ma.masked_invalid, results) if masked else results)

    def _has_data(self, arrays: Sequence[Array], axis: int) -> Array:
        """Return where a result's own inputs are finite: its level, both ends of its gap, or any level of its cast."""
        finite = np.moveaxis(functools.reduce(np.logical_and, map(np.isfinite, arrays[: self.on_levels])), axis, 0)
        if self.on != "levels":
            finite = finite[1:] & finite[:-1] if self.on == "gaps" else np.any(finite, 0)[np.newaxis]
        extra: list[Any] = [np.isfinite(array) for array in arrays[self.on_levels :]]
        extra = [given.all(axis, keepdims=True) if self.extra_in_gaps else given for given in extra]
        return functools.reduce(np.logical_and, extra, np.moveaxis(finite, 0, axis))

    def _in_range(self, arguments: tuple[Argument, ...], arrays: Sequence[Array], origin: Shape) -> list[Array]:
        """Apply `errstate`. With "nan", a level that is out of range becomes a gap in its cast."""
        kernels = self.water.density.kernels
        checked = Pointwise(kernels, self.name, arguments, self.results, domain=self.water.domain_of(arguments))
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
        chosen = ranges.Policy(ranges.policy.get().out_of_range)
        outside = ranges.enforce(chosen, checked, arrays, shape, lambda: True, origin)
        return [array if outside is None else np.where(outside, np.nan, array) for array in arrays]


def common_shape(shapes: Sequence[Shape]) -> Shape | None:
    """Return what equally long shapes broadcast to, if they do. NumPy's way takes as long as a short cast's work."""
    if len(set(shapes)) == 1:
        return shapes[0]
    lengths = [set(along_axis) - {1} or {1} for along_axis in zip(*shapes, strict=True)]
    return tuple(map(max, lengths)) if max(map(len, lengths)) == 1 else None


def checked_axis(operation: Operation, axis: int, dimensions: int) -> int:
    """Return the axis counted from the first."""
    if not -dimensions <= axis < dimensions:
        # NumPy's error is both a ValueError and an IndexError.
        raise getattr(np, "exceptions", np).AxisError(axis, dimensions, operation.title)
    return axis % dimensions


def padded(array: Any, dimensions: int) -> Any:
    """Return the array with the leading axes that broadcasting would give it."""
    return array if array.ndim >= dimensions else array[(None,) * (dimensions - array.ndim) + (...,)]


def along(array: Any, axis: int, dimensions: int) -> Any:
    """Return a 1-D array turned to lie along `axis`, and any other one padded."""
    if array.ndim != 1 or dimensions == 1:
        return padded(array, dimensions)
    return array[tuple(slice(None) if position == axis else None for position in range(dimensions))]


def broadcasting(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    """Line arrays up by NumPy's rule."""
    dimensions = max(array.ndim for array in arrays)
    return Layout([padded(array, dimensions) for array in arrays], checked_axis(operation, axis, dimensions))


def as_profiles(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    """Line arrays up with the first two, which have one shape. A 1-D array lies along the axis."""
    shape = arrays[0].shape
    if arrays[1].shape != shape or any(array.ndim > len(shape) for array in arrays):
        names = " and ".join(argument.name for argument in operation.arguments[:2])
        raise operation.misfit(f"{names} must have one shape, which the others must fit", arrays)
    axis = checked_axis(operation, axis, len(shape))
    return Layout([along(array, axis, len(shape)) for array in arrays], axis)


def across(array: Any, axis: int, dimensions: int) -> Any:
    """Return an array that has a value for each cast with the axis of the levels added, unless it has them all."""
    return array if array.ndim == dimensions else padded(array, dimensions - 1)[(*(slice(None),) * axis, None)]


def as_casts(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    """Line up three profiles, of which a 1-D one lies along the axis, and then values for each cast or each level."""
    dimensions = max(array.ndim for array in arrays)
    axis = checked_axis(operation, axis, dimensions)
    profiles = [along(array, axis, dimensions) for array in arrays[:3]]
    return Layout([*profiles, *(across(array, axis, dimensions) for array in arrays[3:])], axis)


def neighbours(axis: int, *arrays: Array) -> list[Array]:
    """Return each array without its last level and without its first. One that all levels share stays whole."""
    single = all(array.shape[axis] == 1 for array in arrays)
    cuts = [(*(slice(None),) * axis, cut) for cut in (slice(None, -1), slice(1, None))]
    return [array if array.shape[axis] == 1 and not single else array[cut] for array in arrays for cut in cuts]
