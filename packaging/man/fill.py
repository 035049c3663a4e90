#!/usr/bin/env python3
"""Fills in a man page: fill.py OUTPUT TEMPLATE SCENE-OPTIONS REFERENCE [NAME=VALUE]...

Each @NAME@ becomes its value, @SCENE_OPTIONS@ that file, and @ADDRESSES@ the table of
docs/reference.md. That page stands in for `recinto reference`, which a cross build cannot run.
"""
import re
import sys
from pathlib import Path


def escape(text: str) -> str:
    return text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")


def address_entry(row: str) -> str:
    address, arguments, default, meaning = (
        escape(cell.strip(" `")) for cell in row.strip("|").split("|"))
    meaning = re.sub(r"\*([A-Z][\w ]+\.)\*", r"\\fI\1\\fP", meaning)
    if default:
        arguments += f"; at first {default}"
    return f".TP\n.B {address}\n\\&{arguments}\n.br\n\\&{meaning}"


def addresses(reference: Path) -> str:
    rows = reference.read_text(encoding="utf-8").splitlines()
    return "\n".join(address_entry(row) for row in rows if row.startswith("| `/"))


def main(output: str, template: str, scene_options: str, reference: str, *settings: str) -> None:
    values = {name: escape(value) for name, value in (each.split("=", 1) for each in settings)}
    values["SCENE_OPTIONS"] = Path(scene_options).read_text(encoding="utf-8").rstrip()
    values["ADDRESSES"] = addresses(Path(reference))
    page = Path(template).read_text(encoding="utf-8")
    page = re.sub(r"@([A-Z_]+)@", lambda match: values[match[1]], page)
    Path(output).write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
