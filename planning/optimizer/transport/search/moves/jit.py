"""How the search is compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np

from planning.optimizer.transport.search.cache import cache_folder
from planning.optimizer.transport.search.state import EMPTY_STATE, State, Team

Function = TypeVar("Function", bound=Callable[..., Any])

# Nothing here allocates, and counting references to the arrays would take most of the time.
_OPTIONS = {"cache": True, "nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_TYPES = {
    State: numba.typeof(EMPTY_STATE),
    Team: numba.typeof(np.zeros(1, np.int32)),
    int: numba.int64,
    float: numba.float64,
}

_functions: list[Any] = []


def entry_point(function: Function) -> Function:
    return _declare(function)


def compiled(function: Function) -> Function:
    """For a function that only compiled code calls."""
    return _declare(function, no_cpython_wrapper=True)


def inlined(function: Function) -> Function:
    """Likewise, where a call would cost more than the work."""
    return _declare(function, no_cpython_wrapper=True, forceinline=True)


def _declare(function: Function, **options: bool) -> Function:
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(cache_folder())
    try:
        _functions.append(numba.njit(**_OPTIONS, **options)(function))
    finally:
        numba.config.CACHE_DIR = usual
    return cast(Function, _functions[-1])


def compile_as_annotated(function: Any) -> None:
    """Left to itself, Numba compiles a function anew for each width of integer and each constant."""
    hints = [hint for name, hint in get_type_hints(function.py_func).items() if name != "return"]
    if not function.signatures and all(hint in _TYPES for hint in hints):
        function.compile(tuple(_TYPES[hint] for hint in hints))
        function.disable_compile()


def compile_all() -> None:
    """Callees first. Each is cached at once, so a compilation that is cut short is not lost."""
    done = set()

    def visit(function: Any) -> None:
        if function not in done:
            done.add(function)
            source = function.py_func
            for name in source.__code__.co_names:
                if any(source.__globals__.get(name) is other for other in _functions):
                    visit(source.__globals__[name])
            compile_as_annotated(function)

    for function in _functions:
        visit(function)
