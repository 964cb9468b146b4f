"""A progress bar: tqdm's if it is installed, or else a plain one on standard error."""

from __future__ import annotations

import contextlib
import sys
from typing import Callable, ContextManager, Iterator

Show = Callable[[int, str], object]
WIDTH = 30


@contextlib.contextmanager
def _plain_bar(total: int) -> Iterator[Show]:
    shown = ""

    def show(done: int, note: str) -> None:
        nonlocal shown
        line = f"[{'#' * (WIDTH * done // total):{WIDTH}}] {done}/{total} jobs  {note}".rstrip()
        if line != shown:
            print("\r" + line.ljust(len(shown)), end="", file=sys.stderr, flush=True)
        shown = line

    try:
        yield show
    finally:
        print(file=sys.stderr)


@contextlib.contextmanager
def _best_bar(total: int) -> Iterator[Show]:
    with contextlib.ExitStack() as stack:
        try:
            from tqdm.auto import tqdm
        except ImportError:
            show = stack.enter_context(_plain_bar(total))
        else:
            bar = stack.enter_context(tqdm(total=total, unit="job"))

            def show(done: int, note: str, /) -> object:
                if note != (bar.postfix or ""):
                    bar.set_postfix_str(note)
                return bar.update(done - bar.n)
        yield show


def progress_bar(total: int, visible: bool) -> ContextManager[Show]:
    """Gives a function to call with the number of jobs that have ended, and why the rest wait."""
    return _best_bar(total) if visible else contextlib.nullcontext(lambda done, note: None)
