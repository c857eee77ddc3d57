"""Workers through Dask, which schedules, transports and retries. The library decides what the tasks are."""

from __future__ import annotations

import contextlib
import queue
import time
import uuid
from typing import Any

from paretio import _core
from paretio._numbers import optional_module

_SECONDS_TO_WAIT = 0.05
_SECONDS_BETWEEN_ENQUIRIES = 2.0


def _run_errand(problem: bytes, errand: bytes, version: str, stop_name: str) -> bytes | None:
    """Runs on a worker. Dask cannot end a task that has begun, so a long one asks whether it is still wanted."""
    if version != _core.version:
        raise RuntimeError(f"a worker has paretio {_core.version}, and the client has {version}; install the same")
    asked = time.monotonic()

    def is_unwanted() -> bool:
        nonlocal asked
        if time.monotonic() < asked + _SECONDS_BETWEEN_ENQUIRIES:
            return False
        asked = time.monotonic()
        return bool(optional_module("distributed", "dask").Event(stop_name).is_set())

    return _core.perform(problem, errand, is_unwanted)


class Cluster:
    """The library's side of this is in src/run/cluster.hpp."""

    def __init__(self, client: Any) -> None:
        self._distributed = optional_module("distributed", "dask")
        if not isinstance(client, self._distributed.Client) or client.asynchronous:
            raise TypeError(f"client must be a blocking distributed.Client, but is {client!r:.60}")
        if client.status in ("closing", "closed"):
            raise RuntimeError("the Dask client is closed")
        self._client = client
        self._problem: Any = None
        self._stop_name = ""
        self._futures: dict[int, Any] = {}
        self._finished: queue.SimpleQueue[int] = queue.SimpleQueue()
        self._slots = 0
        self._counted = 0.0

    def share(self, problem: bytes) -> None:
        self.abandon()
        self._stop_name = f"paretio-stop-{uuid.uuid4().hex}"
        self._finished = queue.SimpleQueue()
        # Scattered data would be lost with its worker. The result of a task is made anew.
        self._problem = self._client.submit(bytes, problem, key=f"paretio-problem-{uuid.uuid4().hex}")

    def slots(self) -> int:
        if self._slots == 0 or time.monotonic() > self._counted + _SECONDS_BETWEEN_ENQUIRIES:
            self._slots = sum(self._client.nthreads().values())
            self._counted = time.monotonic()
        return self._slots

    def submit(self, task: int, errand: bytes) -> None:
        key = f"paretio-zones-{uuid.uuid4().hex}"
        future = self._client.submit(_run_errand, self._problem, errand, _core.version, self._stop_name, key=key)
        self._futures[task] = future
        finished = self._finished
        future.add_done_callback(lambda _: finished.put(task))

    def wait(self) -> tuple[int, bytes] | None:
        try:
            task = self._finished.get(timeout=_SECONDS_TO_WAIT)
        except queue.Empty:
            if self._client.status == "closed":
                raise RuntimeError("the Dask client was closed during the search") from None
            return None
        try:
            reply = self._futures[task].result(timeout=_SECONDS_BETWEEN_ENQUIRIES)
        except TimeoutError:
            # Its worker has died with the result, which Dask is computing again. A limit must not wait for that.
            self._finished.put(task)
            return None
        del self._futures[task]
        return task, reply

    def abandon(self) -> None:
        """Ends the tasks that are under way."""
        futures, self._futures, self._problem = list(self._futures.values()), {}, None
        if not futures or self._client.status != "running":
            return
        # The answer does not depend on the scheduler's hearing this.
        with contextlib.suppress(OSError):
            self._client.cancel(futures)
            self._distributed.Event(self._stop_name, self._client).set()
