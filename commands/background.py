"""Long work in a thread of its own, so that the window stays alive."""

import gc
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import cache
from typing import TypeVar

import FreeCADGui
from PySide import QtCore, QtGui

from grundbau.calc.base.progress import AbandonedError, watched
from grundbau.calc.base.texts import Text
from grundbau.objects.preferences import tr, translate

T = TypeVar("T")
Progress = Callable[[int], bool]
_BETWEEN_COLLECTIONS = 3.0
_QUICK, _POLL = 400, 20
"""In ms: work that ends sooner gets no dialog."""


class _Collection:
    """While a worker runs, garbage is collected only here: a widget that is freed in another thread crashes Qt."""

    def __init__(self) -> None:
        self._workers = list[Callable[[], bool]]()
        """Each tells whether its work is done."""
        self._timer, self._last = QtCore.QTimer(), 0.0
        self._timer.timeout.connect(self._look)

    def submit(self, pool: Executor, work: Callable[[], T]) -> Future[T]:
        if not self._workers:
            gc.disable()
            self._last = time.monotonic()
            self._timer.start(200)
        future = pool.submit(work)
        self._workers.append(future.done)
        return future

    def _look(self) -> None:
        self._workers = [is_done for is_done in self._workers if not is_done()]
        if not self._workers:
            self._timer.stop()
            gc.enable()
        elif time.monotonic() > self._last + _BETWEEN_COLLECTIONS:
            gc.collect()
            self._last = time.monotonic()


@cache
def _collection() -> _Collection:
    return _Collection()


def submit(pool: Executor, work: Callable[[], T]) -> Future[T]:
    return _collection().submit(pool, work)


def in_the_background(title: Text, work: Callable[[Progress], T], counted: str = "", *, keeps: bool = False) -> T:
    """The work must not touch the document. It may report a count of what is ``counted``, and is told whether to go on.

    Cancel raises AbandonedError, unless the work ``keeps`` what it has found and ends by itself.
    """
    stopped, count, started = threading.Event(), [0], time.monotonic()

    def progress(done: int) -> bool:
        count[0] = done
        return not stopped.is_set()

    def run() -> T:
        with watched(lambda: keeps or not stopped.is_set()):
            return work(progress)

    dialog = _Waiting(translate(title), tr("Stop") if keeps else tr("Cancel"), stopped)
    with ThreadPoolExecutor(1) as pool:
        future, loop, timer = submit(pool, run), QtCore.QEventLoop(), QtCore.QTimer()

        def poll() -> None:
            seconds = time.monotonic() - started
            state = f"{translate(title)}: {seconds:.0f} s"
            if stopped.is_set():
                state += ", " + tr("Stopping")
            elif counted and count[0]:
                state += f", {count[0]} {translate(counted)}"
            dialog.label.setText(state)
            if future.done() or (seconds > _QUICK / 1e3 and not dialog.isVisible()):
                loop.quit()

        timer.timeout.connect(poll)
        timer.start(_POLL)
        loop.exec_(QtCore.QEventLoop.ExcludeUserInputEvents)
        while not future.done():
            dialog.show()
            loop.exec_()
        timer.stop()
    dialog.hide()
    dialog.deleteLater()
    if stopped.is_set() and not keeps:
        raise AbandonedError
    return future.result()


class _Waiting(QtGui.QDialog):
    """Unlike Qt's progress dialog, it stays modal until the work has really ended."""

    def __init__(self, title: str, button: str, stopped: threading.Event) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.label = QtGui.QLabel()
        self._stopped = stopped
        bar = QtGui.QProgressBar()
        cancel = QtGui.QPushButton(button)
        self.setObjectName("Grundbau_Progress")
        self.setWindowTitle(title)
        self.setModal(True)
        self.setMinimumWidth(380)
        bar.setRange(0, 0)
        cancel.clicked.connect(self.reject)
        layout = QtGui.QVBoxLayout(self)
        layout.addWidget(self.label)
        layout.addWidget(bar)
        layout.addWidget(cancel, 0, QtCore.Qt.AlignRight)

    def reject(self) -> None:
        self._stopped.set()
