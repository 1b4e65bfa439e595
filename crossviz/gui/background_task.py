"""Small jobs that would stall the window, done in the background."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from crossviz.model.errors import InputError
from crossviz.run.background import Failed
from crossviz.support.control import Control

Value = TypeVar("Value")
Refuse = Callable[[InputError], None]


class BackgroundTask(QObject):
    """A worker for one job at a time: a new one drops the last. Results and refusals arrive on the window's thread."""

    failed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(1, "crossviz-task")
        self._job: tuple[Future[Any], Control, Callable[[Any], None], Refuse | None] | None = None
        self._over = False
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def start(
        self, work: Callable[[Control], Value], deliver: Callable[[Value], None], refuse: Refuse | None = None
    ) -> None:
        self.drop()
        if not self._over:
            control = Control()
            self._job = self._pool.submit(work, control), control, deliver, refuse
            self._timer.start()

    def drop(self) -> None:
        if self._job:
            self._job[0].cancel()
            self._job[1].cancel()
        self._job = None
        self._timer.stop()

    def join(self) -> None:
        self.drop()
        self._over = True
        self._pool.shutdown()

    def _poll(self) -> None:
        if self._job and self._job[0].done():
            future, _, deliver, refuse = self._job
            self.drop()
            if isinstance(error := future.exception(), InputError) and refuse:
                refuse(error)
            elif error:
                traceback.print_exception(error)
                self.failed.emit(Failed(f"That could not be worked out: {error!r}", bad_input=False))
            else:
                deliver(future.result())
