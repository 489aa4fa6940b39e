"""An oil from a product name, a grade as people write it, or its figures."""

from collections.abc import Iterator
from typing import Any

from gearsel.model.oil import Oil, UnknownOil
from gearsel.model.problems import BadValue, Finding, quoted
from gearsel.read.fields import Context, Fields, Schema
from gearsel.read.kinds import Text
from gearsel.read.oil.figures import OIL_KEYS, from_figures
from gearsel.read.oil.join import join_grade
from gearsel.read.oil.names import read_alternatives, read_oil
from gearsel.read.oil.words import is_remark, simplified
from gearsel.text.nodes import Items, Node, Pairs

__all__ = ["OIL_KEYS", "OilKind", "OilList", "join_grade", "read_oil"]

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
        return tuple(oil for each in nodes for oil in self._oils(each, context, field))

    def _oils(self, node: Node, context: Context, field: str) -> Iterator[Oil | UnknownOil]:
        if isinstance(node, Pairs):
            yield from filter(None, [super().read(node, context, field)])
            return
        for oil in read_alternatives(Text().read(node, context, field), context.library):
            is_nameless = isinstance(oil, UnknownOil) and oil == UnknownOil(oil.name)
            if is_nameless and is_remark(simplified(oil.name)):
                message = f"{field}: {quoted(oil.name)} reads as a remark, so it is left out."
                context.findings.append(Finding("cell-is-remark", "info", message))
            else:
                yield oil

    def schema(self) -> Schema:
        one = super().schema()
        return {"anyOf": [one, {"type": "array", "items": one, "maxItems": _MOST_ALTERNATIVES}]}
