"""A zipped workbook: its parts, how they refer to one another, and their XML as a stream."""

import io
import posixpath
import zipfile
from collections.abc import Iterator, Mapping
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.parsers import expat

from gearsel.text.files import MOST_BYTES
from gearsel.text.workbook.grid import Refused

Tag = tuple[str, Mapping[str, str], str, int]
"""A tag's name without its prefix (``row`` or ``/row``), its attributes, the text since the tag
before it, and its element's depth. An attribute with a prefix is named ``namespace name``."""

_TOO_LARGE = f"is over the limit of {MOST_BYTES // 10**6} MB when unpacked. Split it."
_CHUNK = 1 << 14
_DEEPEST = 200
_LONGEST_TAG = 1 << 21


class Relation(NamedTuple):
    kind: str
    """The end of the type's address, which is the same in strict and transitional OOXML."""
    part: str


class Archive:
    def __init__(self, data: bytes) -> None:
        self._zip, self._unpacked = zipfile.ZipFile(io.BytesIO(data)), 0
        self._members = {_key(member.filename): member for member in self._zip.infolist()}
        if sum(member.file_size for member in self._zip.infolist()) > MOST_BYTES:
            raise Refused(_TOO_LARGE)

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def open(self, part: str) -> IO[bytes]:
        if part not in self:
            raise ValueError(f"it lacks {part}")
        member = self._members[_key(part)]
        # zipfile would unpack other kinds whole, whatever size they declare.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("it is packed in a way that no spreadsheet uses")
        self._unpacked += member.file_size  # Many sheets may name one part.
        if self._unpacked > MOST_BYTES:
            raise Refused(_TOO_LARGE)
        return self._zip.open(member)

    def relations(self, part: str) -> dict[str, Relation]:
        """The parts that this one refers to, by id. The package itself is the part ``""``."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        relations = {}
        for tag, about, _, _ in self.tags(listing) if listing in self else ():
            if tag == "Relationship":
                target = about.get("Target", "").replace("\\", "/")
                path = posixpath.normpath(posixpath.join(folder, target))
                kind = about.get("Type", "").rpartition("/")[2]
                relations[about.get("Id", "")] = Relation(kind, path if path in self else target)
        return relations

    def tags(self, part: str) -> Iterator[Tag]:
        tags: list[Tag] = []
        pieces: list[str] = []
        depth = 0

        def opened(name: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            depth += 1
            tags.append((name.rpartition(" ")[2], attributes, "".join(pieces), depth))
            pieces.clear()

        def closed(name: str) -> None:
            nonlocal depth
            tags.append(("/" + name.rpartition(" ")[2], {}, "".join(pieces), depth))
            pieces.clear()
            depth -= 1

        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.CharacterDataHandler = pieces.append
        parser.StartDoctypeDeclHandler = _refuse_doctype
        with self.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                parser.Parse(chunk)
                if depth > _DEEPEST or stream.tell() - parser.CurrentByteIndex > _LONGEST_TAG:
                    raise ValueError(f"{part} is too deeply nested, or has an endless tag")
                yield from tags
                tags.clear()
        parser.Parse(b"", True)
        yield from tags


def first_part(relations: Mapping[str, Relation], kind: str, usual: str) -> str:
    return next((part for each, part in relations.values() if each == kind), usual)


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()


def _refuse_doctype(*_: object) -> None:
    raise ValueError("its XML has a DOCTYPE, whose entities could expand without end")
