"""The streams of a compound file ([MS-CFB]), which holds an XLS or an encrypted workbook."""

from collections.abc import Sequence
from struct import iter_unpack, unpack_from

SIGNATURE = b"\xd0\xcf\x11\xe0"

_NO_SECTOR = 0xFFFFFFFA
_SMALL_SECTOR, _SMALL_STREAM = 64, 4096
_ENTRY = "<64sH2x3I36xII4x"


class CompoundFile:
    def __init__(self, data: bytes) -> None:
        (shift,) = unpack_from("<H", data, 30)
        if shift not in (9, 12):
            raise ValueError("its header is damaged")
        self._size = 1 << shift
        self._body = data[self._size :]
        directory, self._small_table, more = unpack_from("<I8xI4xI", data, 48)
        listed = _numbers(data[76:512])
        while more < _NO_SECTOR and len(listed) * self._size <= len(data):
            *sectors, more = _numbers(self._sector(more))
            listed += sectors
        listed = listed[: len(data) // self._size]
        self._table = _numbers(b"".join(self._sector(n) for n in listed if n < _NO_SECTOR))
        self._entries = list(iter_unpack(_ENTRY, self._chain(directory)))

    def streams(self) -> dict[str, tuple[int, int]]:
        """The first sector and the size of each top stream. Embedded files lie further down."""
        found, waiting, seen = {}, [self._entries[0][4]], set()
        while waiting:
            if (index := waiting.pop()) < _NO_SECTOR and index not in seen:
                seen.add(index)
                name, length, left, right, _, start, size = self._entries[index]
                found[name[: length - 2].decode("utf-16-le", "replace").lower()] = start, size
                waiting += [left, right]
        return found

    def read(self, start: int, size: int) -> bytes:
        if size >= _SMALL_STREAM:
            return self._chain(start)[:size]
        table, body = _numbers(self._chain(self._small_table)), self._chain(self._entries[0][5])
        return _follow(start, table, body, _SMALL_SECTOR)[:size]

    def _sector(self, number: int) -> bytes:
        return self._body[number * self._size : (number + 1) * self._size]

    def _chain(self, start: int) -> bytes:
        return _follow(start, self._table, self._body, self._size)


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", data)]


def _follow(sector: int, table: Sequence[int], body: bytes, size: int) -> bytes:
    pieces: list[bytes] = []
    while sector < _NO_SECTOR:
        if len(pieces) * size > len(body):
            raise ValueError("its sectors run in a circle")
        pieces.append(body[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(pieces)
