"""A drill's clock."""

from datetime import datetime, timedelta
from threading import Lock
from time import monotonic


class FastClock:
    """It runs `speed` times faster than the wall, but never passes its hold, so that the script is never late."""

    def __init__(self, start: datetime, speed: float) -> None:
        """It starts held at `start`."""
        self.speed, self._lock = speed, Lock()
        self._time, self._read = start, monotonic()
        self._hold: datetime | None = start

    def __call__(self) -> datetime:
        with self._lock:
            return self._tick()

    def hold_at(self, time: datetime | None) -> None:
        with self._lock:
            now = self._tick()
            self._hold = time and max(time, now)

    def skip_to(self, time: datetime) -> None:
        """Forward only, and through the hold if need be."""
        with self._lock:
            self._time = max(self._tick(), time)
            self._hold = self._hold and max(self._hold, self._time)

    def _tick(self) -> datetime:
        read = monotonic()
        later = self._time + timedelta(milliseconds=round((read - self._read) * self.speed * 1000))
        self._time, self._read = min(later, self._hold or later), read
        return self._time
