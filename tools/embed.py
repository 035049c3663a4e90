#!/usr/bin/env python3
"""Writes the web page's files as C, for daemon/web/page_files.h.

Usage: embed.py OUTPUT.c FOLDER FILE...    Each file is served by its path from that folder.
"""
import sys
from pathlib import Path

TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}


def as_array(name: str, data: bytes) -> str:
    rows = [",".join(map(str, data[start:start + 32])) for start in range(0, len(data), 32)]
    return f"static const unsigned char {name}[] = {{\n" + ",\n".join(rows) + "\n};\n"


def as_row(name: str, path: Path) -> str:
    return f'    {{"/{path.as_posix()}", "{TYPES[path.suffix]}", {name}, sizeof {name}}},\n'


def main(output: str, folder: str, *names: str) -> None:
    files = {f"file_{number}": Path(name).resolve() for number, name in enumerate(names)}
    arrays = [as_array(name, path.read_bytes()) for name, path in files.items()]
    rows = [as_row(name, path.relative_to(Path(folder).resolve())) for name, path in files.items()]
    Path(output).write_text("".join([
        '#include "daemon/web/page_files.h"\n',
        *arrays,
        "const PageFile page_files[] = {\n", *rows, "};\n",
        f"const size_t page_file_count = {len(files)};\n",
    ]))


if __name__ == "__main__":
    main(*sys.argv[1:])
