"""Keeps the user's text as text, wherever it is written."""

import re

_CONTROLS = "\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069"
_CONTROL = re.compile(f"[{_CONTROLS}]")
_BREAK = re.compile(r"[\t\r\n]+")
_MARKDOWN = re.compile(
    r"[\\`*\[\]|~$]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|(?<!\S)#|^[-+=](?![0-9])"
)
_NUMBERED = re.compile(r"^( *[0-9]+)([.)](?: |$))")
_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_FORMULA = r'(?=[ "]*[-=+@＝＋－＠])|^(?= *[\t\n])'
_AFTER_BREAK = re.compile(f"(?:^|(?<=[;\t\n])){_FORMULA}")
_AFTER_BREAK_OR_COMMA = re.compile(f"(?:^|(?<=[,;\t\n])){_FORMULA}")


def without_controls(text: str) -> str:
    """Escape codes are spelt out, so that no terminal acts on them."""
    if text.isprintable():
        return text
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def one_line(text: str) -> str:
    return without_controls(_BREAK.sub(" ", text))


def markdown(text: str) -> str:
    escaped = _MARKDOWN.sub(lambda match: "\\" + match[0], text) if text != "-" else text
    return _NUMBERED.sub(r"\1\\\2", escaped).replace("<", "&lt;").replace(">", "&gt;")


def csv_text(text: str, delimiter: str = ",") -> str:
    """An apostrophe keeps a spreadsheet from running a cell as a formula.

    Opened with another separator, the file parts into other cells, so those are guarded too.

    >>> csv_text("=1+1"), csv_text("x;=1+1"), csv_text("a, -5")
    ("'=1+1", "x;'=1+1", 'a, -5')
    """
    if not text.isprintable():
        text = without_controls(text.replace("\r\n", "\n").replace("\r", "\n"))
    elif ";" not in text and delimiter == ",":
        return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
    return (_AFTER_BREAK if delimiter == "," else _AFTER_BREAK_OR_COMMA).sub("'", text)
