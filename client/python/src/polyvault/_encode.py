"""Turns the values of Python, NumPy and Sage into polymake's JSON, without importing NumPy or Sage."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._sage import from_sage, is_sage_object
from ._values import Matrix, PairMap, Polynomial, integer_text


def encode(value: Any) -> Any:
    """Raises TypeError for a value that JSON would change, since a filter would then ask something else."""
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, numbers.Integral):
        number = int(value)
        # The stores hold bare integers of 64 bits. A longer one is exact as text.
        return number if -(2**63) <= number < 2**63 else integer_text(number)
    if isinstance(value, numbers.Rational):
        return _rational_text(value)
    if isinstance(value, float) and not math.isnan(value):
        return float(value) if math.isfinite(value) else "inf" if value > 0 else "-inf"
    if isinstance(value, Decimal) and value.is_finite():
        return _rational_text(Fraction(value))
    if isinstance(value, Polynomial):
        return [_encode_mapping(value)] if value.variables is None else [encode(value.items()), value.variables]
    if isinstance(value, PairMap):
        return encode(value.items())
    if isinstance(value, Mapping):
        return _encode_mapping(value)
    if isinstance(value, Matrix) and (value.incidence or not value):
        return [*map(encode, value), {"cols": value.columns}]
    if isinstance(value, (set, frozenset)):
        return _encode_set(value)
    library = type(value).__module__.partition(".")[0]
    if library == "numpy" and type(plain := value.tolist()) is not type(value):
        return encode(plain)
    if library == "sage":
        return _encode_sage(value)
    if isinstance(value, Iterable) and not isinstance(value, (bytes, bytearray)):
        return [encode(item) for item in value]
    raise _refusal(value)


def exact_type(value: Any) -> str | None:
    """polymake's type for a polynomial, and for a number or lists of numbers that `encode` writes with strings."""
    if isinstance(value, Polynomial):
        return f"{'Uni' if value.variables is None else ''}Polynomial<Rational,Int>"
    depth, level = 0, [value.tolist() if type(value).__module__ == "numpy" else value]
    while level and all(_is_list(item) for item in level):
        depth, level = depth + 1, [entry for item in level for entry in item]
    is_exact = all(isinstance(item, (numbers.Rational, Decimal)) and not isinstance(item, bool) for item in level)
    if not is_exact or not any(isinstance(encode(item), str) for item in level):
        return None
    # A whole value is a Rational too, since the next object may hold a fraction there.
    return "Array<" * (depth - 1) + "Vector<Rational>" + ">" * (depth - 1) if depth else "Rational"


def _is_list(value: Any) -> bool:
    bases = {base.__name__ for base in type(value).__mro__}
    return isinstance(value, (list, tuple, Set)) or "Vector" in bases


def _refusal(value: Any) -> TypeError:
    return TypeError(f"{value!r}, of the type {type(value).__name__}, has no exact form in JSON.")


def _rational_text(value: Any) -> str:
    # In Sage, these two are methods.
    top, bottom = (int(part() if callable(part) else part) for part in (value.numerator, value.denominator))
    return integer_text(top) if bottom == 1 else f"{integer_text(top)}/{integer_text(bottom)}"


def _encode_mapping(mapping: Mapping[Any, Any]) -> dict[str, Any]:
    for key in mapping:
        if not isinstance(key, (str, numbers.Integral)):
            raise TypeError(f"A key must be a string or an integer, but is {key!r}.")
    return {str(key): encode(item) for key, item in mapping.items()}


def _encode_set(members: Set[Any]) -> list[Any]:
    """polymake lists a set in ascending order. Python's `<` on sets is inclusion, so inner sets compare as lists."""
    return [encode(item) for item in sorted(members, key=lambda x: sorted(x) if isinstance(x, Set) else x)]


def _encode_sage(value: Any) -> Any:
    """Many Sage values can be iterated, such as polynomials and whole rings, so only the known ones are."""
    if is_sage_object(value):
        return encode(from_sage(value))
    bases = {base.__name__ for base in type(value).__mro__}
    if "InfinityElement" in bases and value != -value:
        return "inf" if value > 0 else "-inf"
    if "Matrix" in bases:
        return encode(Matrix(map(list, value.rows()), value.ncols()))
    if bases & {"Vector", "Simplex"}:
        return encode(list(value))
    if "Set_object_enumerated" in bases:
        return _encode_set(value.frozenset())
    if "Polynomial" in bases:
        return encode(Polynomial(value.dict().items()))
    if "MPolynomial" in bases:
        return encode(Polynomial(((tuple(e), c) for e, c in value.dict().items()), value.parent().ngens()))
    raise _refusal(value)
