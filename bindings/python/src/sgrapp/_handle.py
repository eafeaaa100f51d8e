"""The life of an object that lives in the library."""

import threading
from typing import Self

from sgrapp import _native


class HandleOwner:
    """Lets one thread at a time use a handle, as the library requires, and frees it on close."""

    def __init__(self, handle: "_native.Handle") -> None:
        self._handle: _native.Handle | None = handle
        # Reentrant, so that a signal handler or a finalizer that uses the object cannot deadlock.
        self._lock = threading.RLock()

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._handle is None

    def close(self) -> None:
        """Frees the memory, once a call on another thread has ended. Later use raises ValueError.

        Closing twice does nothing, and garbage collection closes too.
        """
        with self._lock:
            self._handle = None

    def __enter__(self) -> Self:
        if self.closed:
            raise ValueError(f"the {type(self).__name__.lower()} is closed")
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
