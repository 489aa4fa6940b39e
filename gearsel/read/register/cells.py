"""Whether a cell holds a value, and whether a column's cells fit a key."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import Literal

from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import Ambiguous, BadValue
from gearsel.read.fields import Context
from gearsel.read.keys import GEARBOX_KEYS
from gearsel.read.oil import read_oil
from gearsel.reference.library import Library
from gearsel.reference.words import Words
from gearsel.text.nodes import Scalar, StoredNumber

DASHES = {"-", "--", "---", "–", "—"}

_BLANK = re.compile(r"\?+|#?n[/.]?a\.?|null|tb[acd]|unknown|not known", re.IGNORECASE)
_REMARK = re.compile(
    r"(?:not|to be)\s.*|no (?:data|info|record|(?:name ?)?plate).*"
    r"|(?:(?:name ?)?plate )?(?:missing|illegible|unreadable|painted over|unknown)\b.*",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|UNCALCULATED)")
_MOST_TRIED = 60

State = Literal["value", "blank", "remark", "error"]


@lru_cache(maxsize=8192)
def state_of(text: str, words: Words, in_workbook: bool = False) -> State:
    """In a text file, #N/A is one more way to leave a cell blank."""
    if _ERROR.fullmatch(text) or (in_workbook and text == "#N/A"):
        return "error"
    if (
        not text
        or text in DASHES
        or _BLANK.fullmatch(text)
        or words.meaning("blank", text) == "blank"
    ):
        return "blank"
    first, _, rest = text.partition(" ")
    is_remark = _REMARK.fullmatch(text) or "remark" in (
        words.meaning("blank", text),
        rest and words.meaning("blank", first),
    )
    return "remark" if is_remark and not words.meaning("time", text) else "value"


class Cells:
    """The commonest values of one column."""

    def __init__(self, texts: Iterable[str], library: Library) -> None:
        self._library = library
        counts = Counter(texts).most_common(_MOST_TRIED)
        self.counts = {t: n for t, n in counts if state_of(t, library.words) == "value"}

    def share(self, holds: Callable[[str], object]) -> float:
        """A column with no values contradicts nothing."""
        total = sum(self.counts.values())
        return sum(n for text, n in self.counts.items() if holds(text)) / total if total else 1.0

    def fit(self, key: str, unit: str, is_guess: bool) -> bool:
        enough = self._library.rules.register.fitting_share
        if key in ("current_oil", "maker_oil"):
            # An unknown product is still one. Oil, Mineral or Shell is none, and nor is 2.5.
            return self.share(partial(self._may_be_oil, is_guess=is_guess)) >= enough / 2
        if key == "current_grade":
            return self.share(self.is_grade) >= enough / 2
        if key == "lubricant_kind" and not self.counts:
            return False
        return self.share(partial(self.reads, key, unit)) >= enough

    def reads(self, key: str, unit: str, text: str) -> bool:
        decimal = "." if isinstance(text, StoredNumber) else ""
        try:
            GEARBOX_KEYS[key].kind.read(
                Scalar(text, None, "", unit, decimal), Context("", self._library), key
            )
        except BadValue as fault:
            # Grease comes by weight.
            is_grease = key == "oil_volume" and re.match(r"[0-9.,]+ ?(?:[a-z]|$)", text, re.I)
            return isinstance(fault, Ambiguous) or bool(is_grease)
        return True

    def oil(self, text: str) -> Oil | UnknownOil | None:
        try:
            return read_oil(text, self._library)
        except BadValue:
            return None

    def is_grade(self, text: str) -> bool:
        return isinstance(oil := self.oil(text), Oil) and oil.known_by == "grade"

    def is_product(self, text: str) -> bool:
        oil = self.oil(text)
        return oil.is_product if isinstance(oil, Oil) else bool(oil and oil.use)

    def _may_be_oil(self, text: str, is_guess: bool) -> bool:
        if self.reads("lubricant_kind", "", text) or self.reads("base_oil", "", text):
            return False
        if self.is_grade(text) or self.is_product(text):
            return True
        return bool(re.search(r"[^\W\d_]{2}", text)) and (
            not is_guess or bool(re.search("[0-9]", text))
        )
