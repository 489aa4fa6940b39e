"""Draws the manual's pictures from real output. Run: python docs/picture.py

The plant's page needs Chromium.
"""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from rich.console import Console
from rich.text import Text

import gearsel

DOCS = Path(__file__).parent
COMMAND = ["recommend", "examples/wire-drawing.yaml"]


def draw_terminal():
    output = subprocess.run(
        [sys.executable, "-m", "gearsel", *COMMAND],
        cwd=DOCS.parent,
        env=os.environ | {"COLUMNS": "80", "FORCE_COLOR": "1", "TERM": "xterm", "NO_COLOR": ""},
        capture_output=True,
        encoding="utf-8",
        check=True,
    ).stdout
    console = Console(record=True, width=80, file=io.StringIO())
    console.print(Text.from_ansi(output))
    picture = console.export_svg(title=" ".join(["gearsel", *COMMAND]), unique_id="picture")
    without_web_fonts = re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", picture, flags=re.DOTALL)
    (DOCS / "recommend.svg").write_text(without_web_fonts, encoding="utf-8")


def draw_plant_page(browser):
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "plant.html")
        gearsel.report(gearsel.load(DOCS.parent / "examples/plant-register.csv"), page)
        flags = ["--headless", "--disable-background-networking", "--hide-scrollbars"]
        flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
        shot = ["--window-size=900,1100", f"--screenshot={DOCS / 'plant.png'}"]
        subprocess.run([browser, *flags, *shot, page.as_uri()], capture_output=True, check=True)


if __name__ == "__main__":
    draw_terminal()
    if chromium := shutil.which("chromium"):
        draw_plant_page(chromium)
