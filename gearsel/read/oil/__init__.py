"""An oil from a product name, a grade as people write it, or its figures."""

from functools import lru_cache
from typing import Any

from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import BadValue
from gearsel.read.fields import Context, Fields, Schema
from gearsel.read.kinds import Text
from gearsel.read.oil.figures import OIL_KEYS, from_figures, from_inline_figures
from gearsel.read.oil.grades import from_grade
from gearsel.reference.library import Library
from gearsel.text.nodes import Items, Node, Pairs

__all__ = ["OIL_KEYS", "OilKind", "OilList", "read_oil"]

_MOST_ALTERNATIVES = 20


class OilKind:
    def read(self, node: Node, context: Context, field: str) -> Oil | UnknownOil | None:
        if isinstance(node, Pairs):
            return from_figures(Fields(node, OIL_KEYS, context, field))
        return read_oil(Text().read(node, context, field), context.library)

    def schema(self) -> Schema:
        figures = OIL_KEYS.schema() | {"required": ["kv40"]}
        return {"anyOf": [{"type": ["string", "integer"]}, figures]}


class OilList(OilKind):
    """One oil, or a list of alternatives."""

    def read(self, node: Node, context: Context, field: str) -> Any:
        nodes = node.items if isinstance(node, Items) else [node]
        if not 1 <= len(nodes) <= _MOST_ALTERNATIVES:
            raise BadValue(f"needs 1 to {_MOST_ALTERNATIVES} oils, and has {len(nodes)}.")
        return tuple(filter(None, [OilKind().read(each, context, field) for each in nodes]))

    def schema(self) -> Schema:
        one = super().schema()
        return {"anyOf": [one, {"type": "array", "items": one, "maxItems": _MOST_ALTERNATIVES}]}


@lru_cache(maxsize=4096)
def read_oil(text: str, library: Library) -> Oil | UnknownOil:
    """The digits in an unknown product's name are never taken for its grade."""
    if text.startswith("{"):
        return from_inline_figures(text, library)
    catalogue = library.catalogue
    oil = catalogue.find(text) or from_grade(text, library)
    return oil or UnknownOil(text, catalogue.similar(text))
