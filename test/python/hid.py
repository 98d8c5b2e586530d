"""Stands in for the hidapi package. Its clock moves only while the program waits."""

import math

entries = []
handles = []
written = []  # The time, the path and the bytes of each report.
waiting = []  # The time at which each report can be read, and its bytes.
held = set()  # The paths that will not open.
now = 0.0
is_unplugged = False


def answer(report):
    """Replaced by a test, to act on each report that is written."""


def monotonic():
    return now


def sleep(seconds):
    global now
    now += seconds


def queue(report, after=0.016):
    waiting.append((now + after, report))
    waiting.sort(key=lambda item: item[0])


def enumerate(vendor_id, product_id):
    assert vendor_id == 0x0A07
    return [entry for entry in entries if product_id in (0, entry["product_id"])]


class device:
    path = None
    is_blocking = True

    def open_path(self, path):
        # macOS opens a path only once.
        if path in held or any(handle.path == path for handle in handles):
            raise OSError("open failed")
        self.path = path
        handles.append(self)

    def close(self):
        if self in handles:
            handles.remove(self)

    def set_nonblocking(self, is_on):
        self.is_blocking = not is_on

    def write(self, report):
        if is_unplugged or not self._carries(report):
            return -1
        written.append((now, self.path, bytes(report)))
        answer(bytes(report))
        sleep(0.008)
        return len(report)

    def read(self, size, timeout_ms=0):
        assert timeout_ms > 0 or not self.is_blocking, "This read would block for ever"
        if is_unplugged:
            raise OSError("read error")
        due, report = next((it for it in waiting if self._carries(it[1])), (math.inf, b""))
        if due > now + timeout_ms / 1000:
            sleep(timeout_ms / 1000)
            return []
        sleep(max(0, due - now))
        waiting.remove((due, report))
        return list(report[:size])

    def _carries(self, report):
        """A collection of Windows takes only the reports with its own id."""
        return b"&Col" not in self.path or b"&Col0%d" % report[0] in self.path
