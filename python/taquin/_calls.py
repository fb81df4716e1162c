"""Runs native work on another thread, so that this one can show progress and take Ctrl-C."""
import atexit
import concurrent.futures
import os
import sys
import threading
from typing import Any, Callable, Iterable, Optional, TypeVar, Union

from . import _native

T = TypeVar("T")
Progress = Union[bool, Callable[[str], Any]]

# The last session that was used, with its tables in memory. A call takes it out while it works.
_idle: dict[Any, _native.Session] = {}
_busy: dict[threading.Thread, _native.Session] = {}
_ending = threading.Event()
_starting = threading.Lock()


@atexit.register
def _stop_all() -> None:
    """Native work must not outlive the interpreter, whichever thread it is for."""
    with _starting:
        _ending.set()
    for worker, session in list(_busy.items()):
        session.cancel()
        worker.join()


def _forget_threads() -> None:
    global _starting
    _starting = threading.Lock()
    _busy.clear()


os.register_at_fork(after_in_child=_forget_threads)


def _park_if_ending() -> None:
    """A daemon thread is about to be dropped, and an error would only be noise."""
    if _ending.is_set() and threading.current_thread() is not threading.main_thread():
        threading.Event().wait()


def _report(session: _native.Session, progress: Progress) -> None:
    notes, state = session.messages()
    if callable(progress):
        for text in filter(None, [*notes, state]):
            progress(text)
    elif progress and (notes or state):
        lines = "".join(f"{note:79}\n" for note in notes)
        print(f"\r{lines}{state:79}", end="\r", file=sys.stderr, flush=True)


def call(work: Callable[[_native.Session], T], threads: Optional[int] = None,
         memory: Union[int, str, None] = None, progress: Progress = False,
         files: Iterable[str] = ()) -> T:
    """A session keeps what it has read, so it is not used again once one of `files` has changed."""
    versions = [(os.stat(name).st_ino, os.stat(name).st_mtime_ns)
                for name in files if os.path.isfile(name)]
    key = (threads, memory, os.environ.get("TAQUIN_CACHE"), *versions)
    session = _idle.pop(key, None) or _native.Session(threads or 0, str(memory or ""))
    _idle.clear()
    outcome: concurrent.futures.Future[T] = concurrent.futures.Future()

    def run() -> None:
        try:
            outcome.set_result(work(session))
        except Exception as error:
            outcome.set_exception(error)
        finally:
            _busy.pop(worker, None)

    worker = threading.Thread(target=run, daemon=True)
    try:
        with _starting:
            if not _ending.is_set() or threading.current_thread() is threading.main_thread():
                _busy[worker] = session
                worker.start()
        while concurrent.futures.wait([outcome], 0.1).not_done:
            _park_if_ending()
            _report(session, progress)
    except BaseException:
        # A search stops at once and saves its checkpoint, and a build gives up.
        session.cancel()
        concurrent.futures.wait([outcome], 1)
        raise
    _park_if_ending()
    _report(session, progress)
    _idle[key] = session
    return outcome.result()
