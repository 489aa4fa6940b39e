"""rules.yaml and the code that reads it agree."""

import re
from pathlib import Path

import gearsel

MODULES = [path.read_text("utf-8") for path in Path(gearsel.__file__).parent.rglob("*.py")]
SOURCE = "".join(MODULES)
GROUP, KEY = r"(?<!reference\.)rules\.(?!sources|group)(\w+)\b", r"(?:\.(\w+)|\[f\"(.+?)\"\])"


def test_no_rule_is_misspelt_and_none_is_unused(library):
    rules = {f"{name}.{key}" for name, group in library.rules.groups.items() for key in vars(group)}

    def named(group, key, template):
        pattern = rf"{group}\." + (key or re.sub(r"\{.*?\}", r"\\w+", template))
        return {rule for rule in rules if re.fullmatch(pattern, rule)}

    used = set()
    for read in re.findall(GROUP + KEY, SOURCE):
        assert named(*read), f"no rule is named {read}"
        used |= named(*read)
    for module in MODULES:
        for group in re.findall(GROUP + r"(?![.\[(])", module):  # Kept under a shorter name.
            used.update(*(named(group, *key) for key in re.findall(KEY, module)))
    assert used == rules


def test_every_source_that_is_cited_exists(library):
    cited = re.findall(r'"(\w+)"', "".join(re.findall(r"\.cite\(([^)]*)\)", SOURCE)))
    assert cited and set(cited) <= library.rules.sources.keys()


def test_every_rule_has_a_status_and_a_source(library):
    for source in library.rules.sources.values():
        status, text = source.split(": ", 1)
        assert status in ("published", "unconfirmed", "gearsel's own rule")
        assert text != "rules.yaml"
