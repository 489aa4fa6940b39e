"""rules.yaml and the code that reads it agree."""

import re
from pathlib import Path

import gearsel

SOURCE = "".join(path.read_text("utf-8") for path in Path(gearsel.__file__).parent.rglob("*.py"))
READ = re.compile(r"(?<!reference\.)rules\.(?!sources|group)(\w+)(?:\.(\w+)|\[f\"(.+?)\"\])")


def test_no_rule_is_misspelt_and_none_is_unused(library):
    rules = {f"{name}.{key}" for name, group in library.rules.groups.items() for key in vars(group)}
    used = set()
    for group, key, template in READ.findall(SOURCE):
        pattern = rf"{group}\." + (key or re.sub(r"\{.*?\}", r"\\w+", template))
        matching = {rule for rule in rules if re.fullmatch(pattern, rule)}
        assert matching, f"no rule is named {pattern}"
        used |= matching
    assert used == rules


def test_every_source_that_is_cited_exists(library):
    cited = re.findall(r'"(\w+)"', "".join(re.findall(r"\.cite\(([^)]*)\)", SOURCE)))
    assert cited and set(cited) <= library.rules.sources.keys()


def test_every_rule_has_a_status_and_a_source(library):
    for source in library.rules.sources.values():
        status, text = source.split(": ", 1)
        assert status in ("published", "unconfirmed", "gearsel's own rule")
        assert text != "rules.yaml"
