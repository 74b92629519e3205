"""The bar that shows how far a long read has come."""

from __future__ import annotations

import sys

_WIDTH = 30


class ProgressBar:
    """One line of standard error, if that is a terminal or a notebook."""

    def __init__(self, wanted: bool) -> None:
        self._visible = wanted and _is_watched(sys.stderr)
        self._line = ""

    def show(self, done: int, total: int) -> None:
        filled = _WIDTH * done // max(total, done)
        self._line = f"Working [{'#' * filled:<{_WIDTH}}] {done} of {total} objects"
        self._write(f"\r{self._line}")

    def clear(self) -> None:
        if self._line:
            self._write(f"\r{' ' * len(self._line)}\r")

    def _write(self, text: str) -> None:
        if self._visible:
            print(text, end="", file=sys.stderr, flush=True)


def _is_watched(stream: object) -> bool:
    """Jupyter's stream is no terminal, but it also redraws a line after a carriage return."""
    is_terminal = getattr(stream, "isatty", lambda: False)
    return bool(is_terminal()) or type(stream).__module__.startswith("ipykernel")
