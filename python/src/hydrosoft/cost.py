"""Costs of your own. A cost is a function of a `Step`, and is added to the scene's after every control step.

It runs once, to record an expression. The server gets that as data, and compiles it with its derivatives. So a value
cannot be branched on or converted: choose with `where`, and use the functions here in place of NumPy's.
"""

import dataclasses
import math
import numbers
from collections.abc import Callable, Iterator, Sequence
from typing import NoReturn, TypeAlias

from ._errors import InvalidInput
from .v1 import hydrosoft_pb2 as pb

__all__ = ["Condition", "Cost", "Frame", "Real", "Step", "Vec3"]
__all__ += ["atan2", "cos", "exp", "log", "maximum", "minimum", "sin", "sqrt", "where"]

Number: TypeAlias = "Real | float"
Vector: TypeAlias = "Vec3 | Sequence[Number]"
Cost: TypeAlias = Callable[["Step"], Number]

_HIGHEST_POWER = 64


class _Node:
    __array_ufunc__ = None  # NumPy's scalars then leave their operators to these classes.

    def __init__(
        self,
        op: str,
        *operands: "_Node",
        names: Sequence[str] = (),
        values: Sequence[float] = (),
        index: int = 0,
    ) -> None:
        self._op, self._operands, self._names, self._values, self._index = op, operands, names, values, index

    def __bool__(self) -> NoReturn:
        raise InvalidInput("a traced value differs from one trajectory to the next: use where, maximum or minimum")

    def __float__(self) -> NoReturn:
        raise InvalidInput("a traced value is not a number yet: use the functions of hydrosoft.cost")

    def __eq__(self, other: object) -> NoReturn:
        raise InvalidInput("traced values are compared with < and >, not == or !=")

    __hash__ = object.__hash__


class Condition(_Node):
    """A traced comparison, for `where`. Combine them with &, | and ~."""

    def __and__(self, other: "Condition") -> "Condition":
        return Condition("and", self, _condition(other))

    def __invert__(self) -> "Condition":
        return where(self, 0, 1) > 0.5

    def __or__(self, other: "Condition") -> "Condition":
        return ~(~self & ~_condition(other))


class Real(_Node):
    """A traced single-precision number."""

    def __add__(self, other: Number) -> "Real":
        return _apply("plus", self, other)

    def __radd__(self, other: Number) -> "Real":
        return _apply("plus", other, self)

    def __sub__(self, other: Number) -> "Real":
        return _apply("minus", self, other) if isinstance(other, _Node) else self + -other

    def __rsub__(self, other: Number) -> "Real":
        return _apply("minus", other, self)

    def __mul__(self, other: Number) -> "Real":
        return NotImplemented if isinstance(other, Vec3) else _apply("times", self, other)

    def __rmul__(self, other: Number) -> "Real":
        return _apply("times", other, self)

    def __truediv__(self, other: Number) -> "Real":
        return _apply("over", self, other)

    def __rtruediv__(self, other: Number) -> "Real":
        return _apply("over", other, self)

    def __neg__(self) -> "Real":
        return _apply("negated", self)

    def __abs__(self) -> "Real":
        return _apply("abs", self)

    def __pow__(self, power: Number) -> "Real":
        """Unless the power is a whole number, this must not be negative."""
        if isinstance(power, _Node) or power % 1 or abs(power) > _HIGHEST_POWER:
            return sqrt(self) if not isinstance(power, _Node) and power == 0.5 else exp(log(self) * power)
        product = _real(1)
        for _ in range(abs(int(power))):
            product = product * self
        return product if power >= 0 else 1 / product

    def __lt__(self, other: Number) -> Condition:
        return Condition("below", self, _real(other))

    def __gt__(self, other: Number) -> Condition:
        return Condition("below", _real(other), self)

    def __le__(self, other: Number) -> Condition:
        return ~(self > other)

    def __ge__(self, other: Number) -> Condition:
        return ~(self < other)


@dataclasses.dataclass(frozen=True, eq=False)
class Vec3:
    """Three traced numbers. Wherever one is taken, three plain numbers will do."""

    x: Real
    y: Real
    z: Real
    __array_ufunc__ = None

    def __iter__(self) -> Iterator[Real]:
        return iter((self.x, self.y, self.z))

    def __getitem__(self, axis: int) -> Real:
        return tuple(self)[axis]

    def __add__(self, other: Vector) -> "Vec3":
        return Vec3(*(a + b for a, b in zip(self, _vector(other))))

    __radd__ = __add__

    def __sub__(self, other: Vector) -> "Vec3":
        return Vec3(*(a - b for a, b in zip(self, _vector(other))))

    def __rsub__(self, other: Vector) -> "Vec3":
        return _vector(other) - self

    def __mul__(self, factor: Number) -> "Vec3":
        return Vec3(*(part * factor for part in self))

    __rmul__ = __mul__

    def __truediv__(self, divisor: Number) -> "Vec3":
        return Vec3(*(part / divisor for part in self))

    def __neg__(self) -> "Vec3":
        return self * -1

    def dot(self, other: Vector) -> Real:
        return _apply("dot", *self, *_vector(other))

    def cross(self, other: Vector) -> "Vec3":
        return _three("cross", *self, *_vector(other))

    def length(self) -> Real:
        """It is never under 10⁻¹², so it is safe to divide by and to differentiate."""
        return _apply("length", *self)


class Frame:
    """A traced pose."""

    def __init__(self, kind: str, name: str) -> None:
        self._kind, self._name = kind, name
        self.position = _three(f"{kind}_position", names=[name])
        """The frame's origin in the world."""

    def direction(self, x: float, y: float, z: float) -> Vec3:
        """A vector given in this frame's axes, in world axes."""
        return _three(f"{self._kind}_direction", names=[self._name], values=[x, y, z])


class Step:
    """The state after a control step, and the action that led to it. Vectors are in world axes. Things go by their
    names in the scene, and an object that is not named is the first."""

    is_last = Condition("is_last")
    """Whether this is the last step of the horizon."""

    def object(self, name: str = "") -> Frame:
        return Frame("object", name)

    def goal(self, name: str = "") -> Frame:
        """An object's goal at this step."""
        return Frame("goal", name)

    def body(self, name: str) -> Frame:
        return Frame("body", name)

    def translation(self, body: str) -> Vec3:
        return _three("translation", names=[body])

    def rotation(self, body: str) -> Vec3:
        return _three("rotation", names=[body])

    def force(self, body: str, object: str = "") -> Vec3:
        """A body's force on an object."""
        return _three("force", names=[body, object])

    def torque(self, body: str, object: str = "") -> Vec3:
        """About the object's centre of mass."""
        return _three("torque", names=[body, object])

    def normal_force(self, body: str) -> Real:
        """The sum of a body's normal forces on all objects."""
        return Real("normal_force", names=[body])

    def joint_position(self, joint: str) -> Real:
        return Real("joint_position", names=[joint])

    def joint_effort(self, joint: str) -> Real:
        return Real("joint_effort", names=[joint])

    def joint_action(self, joint: str) -> Real:
        return Real("joint_action", names=[joint])

    def parameter(self, index: int) -> Real:
        """One of the `cost_parameters`, which can change without compiling."""
        return Real("parameter", index=index)


def sqrt(x: Number) -> Real:
    return _apply("sqrt", x)


def exp(x: Number) -> Real:
    """The power is clamped to ±80."""
    return _apply("exp", x)


def log(x: Number) -> Real:
    """An argument under 10⁻³⁰ counts as that."""
    return _apply("log", x)


def sin(x: Number) -> Real:
    return _apply("sin", x)


def cos(x: Number) -> Real:
    return _apply("cos", x)


def atan2(y: Number, x: Number) -> Real:
    return _apply("atan2", y, x)


def maximum(a: Number, b: Number) -> Real:
    return _apply("max", a, b)


def minimum(a: Number, b: Number) -> Real:
    return _apply("min", a, b)


def where(condition: Condition, when_true: Number, when_false: Number) -> Real:
    """Both are computed, so both must be finite for the derivative to be."""
    return Real("choose", _condition(condition), _real(when_true), _real(when_false))


def _apply(op: str, *operands: Number) -> Real:
    return Real(op, *map(_real, operands))


def _three(op: str, *operands: Real, names: Sequence[str] = (), values: Sequence[float] = ()) -> Vec3:
    return Vec3(*(Real(op, *operands, names=names, values=values, index=axis) for axis in range(3)))


def _real(value: object) -> Real:
    if isinstance(value, Real):
        return value
    if not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise InvalidInput(f"a cost needs a traced or a finite number here, but has {value!r}")
    return Real("constant", values=[float(value)])


def _condition(value: object) -> Condition:
    if not isinstance(value, Condition):
        raise InvalidInput(f"a cost needs a traced comparison here, but has {value!r}")
    return value


def _vector(value: Vector) -> Vec3:
    parts = [_real(part) for part in value]
    if len(parts) != 3:
        raise InvalidInput(f"a vector has three numbers, not {len(parts)}")
    return Vec3(*parts)


def _record(cost: Cost) -> list[pb.CostNode]:
    """Each node after its operands, and the result last."""
    places: dict[int, int] = {}
    nodes: list[pb.CostNode] = []
    result = _real(cost(Step()))
    pending: list[_Node] = [result]
    while pending:
        node = pending[-1]
        waiting = [operand for operand in node._operands if id(operand) not in places]
        pending.extend(reversed(waiting))
        if not waiting and id(pending.pop()) not in places:
            if not all(isinstance(name, str) for name in node._names):
                raise InvalidInput(f"a cost takes things by their names, but has {node._names}")
            places[id(node)] = len(nodes)
            operands = [places[id(operand)] for operand in node._operands]
            nodes.append(
                pb.CostNode(op=node._op, operands=operands, names=node._names, values=node._values, index=node._index)
            )
    return nodes
