"""Tasks on a Dask cluster. Its scheduler hands the task of a lost worker to another."""

from __future__ import annotations

import pickle
import uuid
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from crossviz.batch.task import WORKER_LOST, Row, Task, cause, perform
from crossviz.model.errors import InputError

CONNECT_SECONDS = 10
# Enough to keep every thread busy, also on workers that join later, without holding the collection in memory.
QUEUED_PER_THREAD, LEAST_QUEUED = 4, 256


def connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask; install crossviz with its extra 'dask'") from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at '{address}': {error}") from None


def rows_from_cluster(tasks: Iterator[Task], client: Any) -> Generator[Row, None, None]:
    from distributed import KilledWorker, as_completed

    queued: dict[Any, Task] = {}
    finished = as_completed(loop=client.loop)

    def submit(count: int) -> None:
        for task in islice(tasks, count):
            # The scheduler unpacks what is submitted. Bytes mean nothing to it, so it needs no crossviz.
            future = client.submit(pickle.loads, pickle.dumps(_Call(task)), key=f"crossviz-{uuid.uuid4().hex}")
            queued[future] = task
            finished.add(future)

    submit(max(LEAST_QUEUED, QUEUED_PER_THREAD * sum(client.nthreads().values())))
    for future in finished:
        task = queued.pop(future)
        try:
            row = future.result()
        except CancelledError:
            raise InputError("the connection to the scheduler is lost; the same command resumes the run") from None
        except KilledWorker:
            row = task.row(error=WORKER_LOST)
        except ImportError as error:
            row = task.row(error=f"a worker cannot run crossviz ({error}); install it on each, in the same version")
        except Exception as error:
            row = task.row(error=cause(error))
        yield row
        submit(1)


class _Call:
    """A wrapper whose unpickling performs its task."""

    def __init__(self, task: Task) -> None:
        self._task = task

    def __reduce__(self) -> tuple[object, tuple[Task]]:
        return perform, (self._task,)
