"""Formats, streams and files."""

import json
import os
import subprocess
import sys

import pytest

PLATE = "power: 22 kW\ninput_speed: 1470\nratio: 20\n"


def process(*arguments, **environment):
    command = [sys.executable, "-m", "gearsel", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, env=os.environ | environment, **pipes)


def test_the_answer_comes_first_and_fits_80_columns(run, examples):
    lines = run("recommend", examples / "wire-drawing.yaml", "--explain").out.splitlines()
    assert lines[0] == "WD-101: use ISO VG 320 mineral EP (range VG 220 to 460)"
    assert max(map(len, lines)) <= 80
    assert not any(line.endswith(" ") for line in lines)


def test_us_units_are_for_people_only(run, examples):
    file = examples / "wire-drawing.yaml"
    shown = run("recommend", file, "--units", "us", "--format", "plain").out
    assert "186 to 977" in shown and "122 F" in shown and "m/s" not in shown
    as_json = ("recommend", file, "--format", "json")
    assert run(*as_json, "--units", "us").out == run(*as_json).out


def test_csv_and_jsonl(run, examples):
    files = examples / "wire-drawing.yaml", examples / "worm.yaml"
    assert run("recommend", *files, "--format", "csv").out.startswith(
        "id,name,iso_vg,base_oil,additive,"
    )
    lines = run("recommend", *files, "--format", "jsonl").out.splitlines()
    assert (
        list(map(json.loads, lines)) == run("recommend", *files, "--format=json").json["gearboxes"]
    )


def test_the_users_text_stays_text(run, write):
    file = write("g.yaml", f'id: "=1+1"\nname: "[bold]<b>a|b</b> *c* \\e[31m"\n{PLATE}')
    assert "[bold]<b>a|b</b> *c* \\x1b[31m" in run("recommend", file).out
    assert run("recommend", file, "--format", "csv").rows[0]["id"] == "'=1+1"
    markdown = run("recommend", file, "--format", "markdown").out
    assert r"\[bold\]&lt;b&gt;a\|b&lt;/b&gt; \*c\*" in markdown
    assert run("recommend", file, "--format", "json").gearbox["name"].endswith("\x1b[31m")


def test_strict_fails_on_a_warning_only(run, write):
    assert run("recommend", write("a.yaml", PLATE), "--strict").status == 0
    hot = write("b.yaml", f"{PLATE}oil_temperature: 75\n")
    assert (run("recommend", hot).status, run("recommend", hot, "--strict").status) == (0, 1)


def test_the_output_file_takes_its_format_from_its_suffix(run, write, tmp_path):
    assert run("recommend", write("g.yaml", PLATE), "-o", "out.json").out == ""
    assert json.loads((tmp_path / "out.json").read_text())["schema"] == 1


def test_no_input_is_overwritten_and_no_result_is_lost(run, write, tmp_path):
    file = write("g.yaml", PLATE)
    (tmp_path / "link.csv").symlink_to(file)
    for target in (file, "link.csv"):
        assert "one of the input files" in run("recommend", file, "-o", target).err
    write("old.csv", "earlier result")
    assert run("recommend", write("bad.yaml", "power: lots"), "-o", "old.csv").status == 2
    assert "cannot be written" in run("recommend", file, "-o", "absent/out.csv").err
    assert "--force" in run("init", "-o", file).err
    assert (tmp_path / file).read_text() == PLATE
    assert (tmp_path / "old.csv").read_text() == "earlier result"


def test_a_console_that_is_not_utf8(write, tmp_path):
    file = tmp_path / write("g.yaml", f"name: Förderband 輸送\n{PLATE}")
    out, err = process("recommend", file, PYTHONIOENCODING="ascii").communicate()
    assert (err, out.isascii()) == (b"", True)
    assert b"F\\xf6rderband" in out and b"-----" in out


@pytest.mark.parametrize("format", ["table", "csv"])
def test_a_closed_pipe_ends_quietly(write, tmp_path, format):
    file = tmp_path / write("g.yaml", f"---\n{PLATE}" * 400)
    with process("recommend", file, "--details", "--format", format) as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


def test_a_closed_pipe_does_not_hide_an_unsuitable_oil(write, tmp_path):
    file = tmp_path / write("g.yaml", f"---\n{PLATE}" * 400)
    with process("check", file, "--oil", "CLP 22", "--format", "json") as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 1)


@pytest.mark.parametrize("kind", ["nameplate", "diameters", "teeth"])
def test_each_starter_runs(run, kind):
    result = run("recommend", "-", stdin=run("init", kind).out)
    assert (result.status, result.err) == (0, "")


def test_viscosity(run):
    (oil,) = run("viscosity", "Mobilgear 600 XP 220", "--at", "140F", "--format=json").json["oils"]
    assert oil["points"][0]["viscosity_cst"] == pytest.approx(78.82, abs=0.005)
    assert (oil["vi"], oil["agma"], oil["sae"]) == (97, "5", "110")
    assert "below its pour point" in run("viscosity", "VG220", "--at", "-30").out
    assert run("viscosity", "Acme 220").status == 2


def test_importing_the_api_loads_nothing_heavy():
    code = "import gearsel, sys; gearsel.recommend; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"click", "rich", "numpy", "matplotlib", "jinja2"} & set(loaded.stdout.split())
