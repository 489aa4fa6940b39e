"""The words that registers use, in several languages."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path

from gearsel.reference.tables import Table
from gearsel.text.files import Notify
from gearsel.text.words import Vocabulary, fold

KINDS = ("header", "concept", "gears", "equipment", "value", "blank", "time", "note", "label")

_KIND = Vocabulary({kind: kind for kind in KINDS})
_TOKEN = re.compile(r"[^\W\d_]+|[0-9]+")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_ELIDED = re.compile(r"\b(?:l|d|dell)['’]|['’](?=s\b)", re.IGNORECASE)
_LONGEST_PHRASE, _LONGEST_TEXT = 5, 200
_SHORTEST_HEAD = 5


@lru_cache(maxsize=8192)
def tokens(text: str) -> tuple[str, ...]:
    """
    >>> tokens("ÖlMenge (L)"), tokens("Visc@40C")
    (('olmenge', 'l'), ('visc', '40', 'c'))
    """
    text = _CAMEL.sub(" ", _ELIDED.sub("", text[:_LONGEST_TEXT]))
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("º", "").replace("°", " "))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return tuple(map(fold, _TOKEN.findall(text)))


class Words:
    """What a word or a phrase means, for each kind. The user's meaning of one comes first."""

    def __init__(self, files: Iterable[Path], notify: Notify) -> None:
        self._rows: dict[str, list[tuple[str, str]]] = {kind: [] for kind in KINDS}
        for path in files:
            table = Table(path, ["kind", "means", "words"], notify)
            for kind, means, words in table.each(
                lambda row: (
                    row.get("kind", _KIND.read),
                    row.get("means", str),
                    row.get("words", str),
                )
            ):
                self._rows[kind].append((means, words))
        self.phrases = cache(self._phrases)
        self.scan = lru_cache(maxsize=8192)(self._scan)

    def _phrases(self, kind: str) -> dict[str, str]:
        phrases: dict[str, str] = {}
        for means, words in self._rows[kind]:
            for phrase in words.split("|"):
                phrases.setdefault("".join(tokens(phrase)), means)
        return phrases

    def meaning(self, kind: str, text: str) -> str | None:
        """Of the text as a whole."""
        return self.phrases(kind).get("".join(tokens(text)))

    def mention(self, kind: str, text: str) -> str | None:
        """The first meaning in the text. Most texts have none, and are not worth a scan."""
        joined = "".join(tokens(text))
        if any(phrase in joined for phrase in self.phrases(kind)):
            return next(filter(None, self.scan(kind, text)), None)
        return None

    def _scan(self, kind: str, text: str) -> tuple[str | None, ...]:
        """The meaning of each word, or None. The longest phrase wins over the words in it."""
        phrases, words, start = self.phrases(kind), tokens(text), 0
        meanings: list[str | None] = []
        while start < len(words):
            for end in range(min(start + _LONGEST_PHRASE, len(words)), start, -1):
                if found := _singular("".join(words[start:end]), phrases):
                    meanings.append(found)
                    break
            else:
                word = words[start]
                meanings += _compound(word, phrases) or [_head(word, phrases, kind)]
            start = end
        return tuple(meanings)


def _singular(word: str, phrases: Mapping[str, str]) -> str | None:
    if word in phrases or len(word) < 5:
        return phrases.get(word)
    return phrases.get(word.removesuffix("s")) or phrases.get(word.removesuffix("es"))


def _compound(word: str, phrases: Mapping[str, str]) -> list[str | None]:
    """A word that is all made of known ones, as German writes them: Getriebe-öl-menge."""
    for cut in range(len(word) - 2, 1, -1) if 5 < len(word) < 40 else ():
        if first := _singular(word[:cut], phrases):
            last = _singular(word[cut:], phrases)
            rest = [last] if last else _compound(word[cut:], phrases)
            if rest and (first != "filler" or cut > 2):
                return [first, *rest]
    return []


def _head(word: str, phrases: Mapping[str, str], kind: str) -> str | None:
    """Equipment is what the last part of a compound says: a Rührwerkgetriebe is a Getriebe."""
    cuts = range(3, len(word) - _SHORTEST_HEAD + 1) if kind == "equipment" else ()
    return next(filter(None, (phrases.get(word[cut:]) for cut in cuts)), None)
