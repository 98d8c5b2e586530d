"""Drives an Ontrak ADU unit. It needs one package: pip install hidapi

Close the unit in ADU Console first: this takes no lock, and two programs would get each other's
replies. Closing the unit, or an error, leaves its relays as they are.
"""

from __future__ import annotations

import re
import time
from pathlib import Path
from typing import Any

import hid

VENDOR_ID = 0x0A07
DEVICE, RS232 = 1, 2  # The first byte of a report says which pipe it belongs to.
LARGE_REPORT_MODELS = {70, 71, 72, 73, 222, 228, 252, 258}  # 64 bytes. The others have 8.
USB_DEVICES = Path("/sys/bus/usb/devices")
POLL_SECONDS = 0.03  # A reply that the unit has ready arrives within this time.


class Adu:
    """The one attached unit that fits the arguments. Times are in seconds."""

    def __init__(
        self, serial: str = "", product_id: int = 0, timeout: float = 0.5, gap: float = 0.1
    ) -> None:
        self.timeout, self.gap = timeout, gap
        entries = hid.enumerate(VENDOR_ID, product_id)
        entries = [entry for entry in entries if serial.upper() in ("", _serial(entry).upper())]
        count = len(_paths(entries, DEVICE))
        if count != 1:
            wanted = f"ADU{product_id or ''} {serial}".strip()
            advice = "Give a serial number." if count else "Check its label and its cable."
            raise OSError(f"Found {count} units that fit {wanted}. {advice}")
        self._size = 64 if entries[0]["product_id"] in LARGE_REPORT_MODELS else 8
        self._paths = {pipe: path for pipe in (DEVICE, RS232) for path in _paths(entries, pipe)}
        self._handles = {path: hid.device() for path in self._paths.values()}
        try:
            for path, handle in self._handles.items():
                handle.open_path(path)
                handle.set_nonblocking(True)
        except OSError as error:
            self.close()
            advice = "Close it in other programs. On Linux, check the udev rule."
            raise OSError(f"Could not open the unit. {advice}") from error
        # A unit keeps the replies that nobody has read, even those to an earlier program.
        self._stale_until = dict.fromkeys((DEVICE, RS232), time.monotonic() + 0.15)

    def __enter__(self) -> Adu:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        for handle in self._handles.values():
            handle.close()

    def send(self, command: str) -> None:
        """Sends a command that has no reply, such as SK0. A unit ignores one that it lacks."""
        self._write(DEVICE, command, self._size - 1)
        self._expect_stale(DEVICE, POLL_SECONDS)

    def query(self, command: str) -> str:
        """Sends a command such as RPK, and returns its reply or raises TimeoutError."""
        self._drop_stale(DEVICE, command)
        self._write(DEVICE, command, self._size - 1)
        self._expect_stale(DEVICE, 2 * self.timeout)  # The reply may yet come after a timeout.
        reply = self._read(DEVICE, command, self.timeout)
        if reply is None:
            raise TimeoutError(f"No reply to {command!r} within {self.timeout} s.")
        self._stale_until[DEVICE] = 0
        return reply

    def rs232(self, text: str, end: str = "\r", lines: int | None = None) -> str:
        """Sends text through the RS232 port, and returns the reply or raises TimeoutError.

        The reply ends after that many lines, or else after a gap. lines=0 waits for nothing.
        """
        if lines != 0:
            self._drop_stale(RS232, text)
        self._write(RS232, text + end, 40)
        self._expect_stale(RS232, self.timeout)
        reply, is_whole = "", lines == 0
        limit = time.monotonic() + 10 + (lines or 1) * self.timeout  # Some devices never stop.
        while lines != 0 and time.monotonic() < limit:
            piece = self._read(RS232, text, self.gap if is_whole else self.timeout)
            if piece is None:
                break
            reply += piece
            has_line_end = reply.endswith(("\r", "\n"))
            has_ended = reply != "" and (has_line_end or len(piece) < self._size - 1)
            is_whole = has_ended and len(re.findall(r"[^\r\n]+", reply)) >= (lines or 0)
            if lines and is_whole and has_line_end:
                break
        if not is_whole or time.monotonic() >= limit:
            self._expect_stale(RS232, self.timeout)
            raise TimeoutError(f"No whole reply to {text!r} in time. Got {reply[:80]!r}.")
        if reply:
            self._stale_until[RS232] = time.monotonic() + POLL_SECONDS  # An LF may follow a CR.
        return reply.rstrip("\r\n")

    def _write(self, pipe: int, text: str, most: int) -> None:
        if not 0 < len(text) <= most or re.search(r"[^\x01-\xff]", text):
            raise ValueError(f"Cannot send {text!r}: give 1 to {most} bytes, and no NUL.")
        # RS232 text is closed by a NUL, which may need a report of its own.
        data = text.encode("latin-1") + (b"\0" if pipe == RS232 else b"")
        for start in range(0, len(data), self._size - 1):
            report = bytes([pipe]) + data[start : start + self._size - 1]
            if self._handle(pipe).write(report.ljust(self._size, b"\0")) < 0:
                raise OSError(f"Could not send {text!r}. Is the unit unplugged, or in use?")

    def _read(self, pipe: int, asked: str, seconds: float) -> str | None:
        """Returns the text of the pipe's next report, or None if none comes in time."""
        handle, end = self._handle(pipe), time.monotonic() + seconds
        while True:
            try:
                report = bytes(handle.read(64, max(0, round((end - time.monotonic()) * 1000))))
            except OSError as error:
                raise OSError(f"Lost the unit at {asked!r}. Is it unplugged, or in use?") from error
            if not report:
                return None
            if report[0] == pipe:
                return report[1:].split(b"\0")[0].decode("latin-1")

    def _expect_stale(self, pipe: int, seconds: float) -> None:
        self._stale_until[pipe] = max(self._stale_until[pipe], time.monotonic() + seconds)

    def _drop_stale(self, pipe: int, asking: str) -> None:
        """Waits for quiet. A reply does not name its command, so an old one would pass as new."""
        limit = time.monotonic() + self.timeout + 2
        while self._read(pipe, asking, self._stale_until[pipe] - time.monotonic()) is not None:
            self._expect_stale(pipe, max(self.gap, POLL_SECONDS))
            if time.monotonic() > limit:
                raise TimeoutError(f"{asking!r} was not sent: data keeps arriving unasked.")

    def _handle(self, pipe: int) -> Any:
        if pipe not in self._paths:
            raise OSError("This unit has no RS232 port.")
        return self._handles[self._paths[pipe]]


def _serial(entry: dict[str, Any]) -> str:
    """On Linux hidapi gets an empty serial number from an ADU218, but the kernel has it."""
    port = re.fullmatch(r"(\d+-[\d.]+):\d+\.\d+", entry["path"].decode("latin-1"))
    file = USB_DEVICES / port[1] / "serial" if port else None
    return (file.read_text() if file and file.exists() else entry["serial_number"] or "").strip()


def _paths(entries: list[dict[str, Any]], pipe: int) -> set[bytes]:
    """Windows lists a collection for each pipe, whose usage is its id. Others have one path."""
    return {e["path"] for e in entries if e["usage"] == pipe or b"&col" not in e["path"].lower()}
