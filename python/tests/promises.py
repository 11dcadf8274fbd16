"""What the package's public names promise, as short facts about each. Run as a program, it prints them as JSON.

A later version may offer more and require less, but not the reverse.
"""

import ast
import enum
import importlib
import inspect
import json
import pkgutil
import textwrap
from collections.abc import Callable, Iterable, Iterator
from inspect import Parameter
from types import ModuleType

import hydrosoft

Promises = dict[str, list[str]]

_REQUIRES = "requires "
_PROTOCOLS = {"__call__", "__enter__", "__exit__", "__getitem__", "__iter__", "__len__"}


def current() -> Promises:
    """Of every public module. The generated messages are left to the record of the .proto."""
    found = pkgutil.iter_modules(hydrosoft.__path__)
    names = [module.name for module in found if not module.name.startswith("_") and module.name != "v1"]
    return promises_of([hydrosoft, *(importlib.import_module(f"hydrosoft.{name}") for name in names)])


def promises_of(modules: Iterable[ModuleType]) -> Promises:
    """Of the names in each module's `__all__`."""
    return {
        f"{module.__name__}.{name}": sorted(set(_facts(getattr(module, name), module.__name__.partition(".")[0])))
        for module in modules
        for name in module.__all__
    }


def broken(promised: Promises, later: Promises) -> list[str]:
    """The ways in which a later version breaks its promises."""
    breaks = [f"{name} is gone" for name in promised if name not in later]
    for name in promised.keys() & later.keys():
        before, after = set(promised[name]), set(later[name])
        breaks += [f"{name} lost: {fact}" for fact in before - after if not fact.startswith(_REQUIRES)]
        # A new method may require what it likes.
        demands = (fact for fact in after - before if fact.startswith(_REQUIRES))
        breaks += [f"{name} now {fact}" for fact in demands if fact.rpartition(" in ")[2] in before]
    return sorted(breaks)


def _facts(value: object, package: str) -> Iterator[str]:
    if inspect.isclass(value):
        yield from _class_facts(value, package)
    elif inspect.isfunction(value):
        yield from _call_facts("", value)


def _class_facts(cls: type, package: str) -> Iterator[str]:
    own = [base for base in cls.__mro__ if base.__module__.partition(".")[0] == package]
    for base in cls.__mro__[1:-1]:
        # Other libraries' bases vary with what is installed.
        if base.__module__ == "builtins" or (base in own and not base.__name__.startswith("_")):
            yield f"is a {base.__name__}"
    if issubclass(cls, enum.Enum):
        yield from (f"{member.name} = {member.value}" for member in cls)
        return
    if issubclass(cls, tuple):
        yield f"unpacks into {len(inspect.signature(cls).parameters)}"
    if any(vars(base).keys() & {"__init__", "__new__"} for base in own) and not _is_made_from_a_message(cls):
        yield from _call_facts("", cls)
    for base in own:
        for name in {*vars(base), *vars(base).get("__annotations__", ()), *_assigned_on_self(base)}:
            if name.startswith("_") and name not in _PROTOCOLS:
                continue
            member = getattr(cls, name, None)
            if inspect.isfunction(member) or inspect.ismethod(member):
                yield from _call_facts(name, member)
            else:
                yield name


def _is_made_from_a_message(cls: type) -> bool:
    """Only the package makes such results, so their constructors may change."""
    return any("_pb2." in str(parameter) for parameter in inspect.signature(cls).parameters.values())


def _assigned_on_self(cls: type) -> Iterator[str]:
    methods = (member for member in vars(cls).values() if inspect.isfunction(member))
    for method in methods:
        if method.__code__.co_filename == inspect.getfile(cls):
            for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(method)))):
                match node:
                    case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store()):
                        yield node.attr


def _call_facts(name: str, function: Callable[..., object]) -> Iterator[str]:
    call = f"{name}()"
    yield call
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD):
            yield f"{call} takes any {parameter.kind.description}"
            continue
        if parameter.name == "self":
            continue
        label = parameter.name + ("" if parameter.default is Parameter.empty else f"={parameter.default!r}")
        if parameter.default is Parameter.empty:
            yield f"{_REQUIRES}{label} in {call}"
        else:
            yield f"{call} defaults {label}"
        if parameter.kind != Parameter.POSITIONAL_ONLY:
            yield f"{call} takes {parameter.name}"
        if parameter.kind != Parameter.KEYWORD_ONLY:
            yield f"{call} takes {parameter.name} at {position}"


if __name__ == "__main__":
    print(json.dumps(current(), indent=2, sort_keys=True))
