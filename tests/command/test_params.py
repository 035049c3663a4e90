"""A source parameter is a field, a row and a use. Leaving one of them out must not go unnoticed."""
import re
import subprocess

import pytest

from support.product import ROOT

FIELDS = "dsp/core/source_params.h"
ROWS = "config/params/table/source_rows.c"
USE = "dsp/methods/dbap.c"
ROW = """{"/source/N/novelty", "A test.", "1", NUMBERS(&fraction), .flags = GLIDES,
          SOURCE_PARAM(novelty, RAMP_LINEAR)},"""
CODE = " ".join(path.read_text("utf-8") for top in ("dsp", "engine", "daemon")
                for path in (ROOT / top).rglob("*.[ch]"))


def copy_with(folder, file, line, addition):
    """Copies a file of the project, with the addition after that line."""
    text = (ROOT / file).read_text("utf-8")
    assert line in text
    (folder / file).parent.mkdir(parents=True)
    (folder / file).write_text(text.replace(line, line + addition, 1), "utf-8")


def compile_errors(folder, field, row):
    copy_with(folder, FIELDS, "typedef struct {", field)
    copy_with(folder, ROWS, "param_rows[] = {", row)
    use = "\ndouble use(const Placement *placement) { return placement->params->novelty; }"
    copy_with(folder, USE, '#include "dsp/methods/common/gain_matrix.h"', use)
    result = subprocess.run(["cc", "-std=c11", "-D_XOPEN_SOURCE=700", "-fsyntax-only", "-I.",
                             f"-I{ROOT}", ROWS, USE], cwd=folder, capture_output=True, text=True)
    return result.stderr if result.returncode else None


def test_a_field_a_row_and_a_use_compile(tmp_path):
    assert compile_errors(tmp_path, "double novelty;", ROW) is None


@pytest.mark.parametrize("field, row, complaint", [
    ("double novelty;", "", "each field of SourceParams needs one row"),
    ("", ROW, "novelty"),
    ("float novelty;", ROW, "float"),
], ids=["no row", "no field", "wrong type"])
def test_less_does_not_compile(tmp_path, field, row, complaint):
    assert complaint in compile_errors(tmp_path, field, row)


@pytest.mark.parametrize("header, owner", [
    (FIELDS, "params"), ("dsp/core/scene_params.h", "(params|space|master|reverb)"),
    ("config/scene/object_params.h", ""), ("dsp/inserts/settings.h", ""),
])
def test_something_uses_each_field(header, owner):
    """A compiler accepts a field that nothing reads, so this searches for its name."""
    fields = re.findall(r"^    (?:double|FadingChoice) (\w+)", (ROOT / header).read_text("utf-8"),
                        re.MULTILINE)
    assert fields
    assert [field for field in fields
            if not re.search(rf"({owner}(\.|->)|_ID\(){field}\b", CODE)] == []


def test_something_uses_each_trim():
    trims = re.findall(r"^    (TRIM_\w+)", (ROOT / "dsp/core/layout.h").read_text("utf-8"),
                       re.MULTILINE)
    assert trims
    assert [trim for trim in trims if f"[{trim}]" not in CODE] == []
