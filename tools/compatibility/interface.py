"""The names that patches and scripts rely on, as a build's own programs give them.

An interface maps each name, such as "/source/N/gain" or "recintod --wait", to its properties.
Descriptions are left out, since they may be rewritten.
"""
import re
from collections.abc import Iterator
from typing import Any

from compatibility.builds import Build
from compatibility.daemon import Daemon, running_daemon

Properties = dict[str, Any]
Interface = dict[str, Properties]
Node = dict[str, Any]

OSCQUERY_ACCESS = {1: ["read"], 2: ["write"], 3: ["read", "write"]}


def without_numbers(address: str) -> str:
    """/source/3/gain and /source/*/gain both become /source/N/gain."""
    return re.sub(r"/(\d+|\*|\[[^/]*\]|\{[^/]*\})(?=/|$)", "/N", address)


def addressable_nodes(node: Node) -> Iterator[Node]:
    if node.get("ACCESS"):
        yield node
    for child in node.get("CONTENTS", {}).values():
        yield from addressable_nodes(child)


def address_properties(node: Node) -> Properties:
    forms = [node, *node.get("OVERLOADS", [])]
    # An empty list has no ranges of its own. Those of its items are in an overload.
    described = next((form for form in forms if "RANGE" in form), node)
    ranges = described.get("RANGE", [])
    properties = {
        "access": OSCQUERY_ACCESS[node["ACCESS"]],
        "types": sorted({form["TYPE"] for form in forms}),
        "glides": "glides" in node.get("TAGS", []),
        "lowest": [each["MIN"] for each in ranges if "MIN" in each],
        "highest": [each["MAX"] for each in ranges if "MAX" in each],
        "clipping": described.get("CLIPMODE") if any("MIN" in each for each in ranges) else None,
        "choices": [word for each in ranges if "MIN" not in each for word in each.get("VALS", [])],
        "units": described.get("UNIT"),
        "default": node.get("VALUE") if node["ACCESS"] == 3 else None,
    }
    return {key: value for key, value in properties.items() if value}


def read_addresses(daemon: Daemon) -> Interface:
    """The first source, group or loudspeaker stands for all, and `count` is how many there are."""
    interface: Interface = {}
    for node in addressable_nodes(daemon.query("/")):
        address = node["FULL_PATH"]
        properties = interface.setdefault(without_numbers(address), address_properties(node))
        if address != without_numbers(address):
            properties["count"] = properties.get("count", 0) + 1
    return interface


def read_daemon(build: Build) -> Interface:
    # With no cue there would be no /cue/N/name. All else has its default.
    (build.folder / "one-cue.yaml").write_text("cues: [{name: first}]\n")
    with running_daemon(build, "one-cue.yaml") as daemon:
        interface = read_addresses(daemon)
        for name, is_supported in daemon.query("/?HOST_INFO")["EXTENSIONS"].items():
            if is_supported:
                interface[f"OSCQuery extension {name}"] = {}
        for position, line in enumerate(daemon.command("status").splitlines(), 1):
            interface[f"status {line.split(':')[0]}"] = {"position": position}
        daemon.command("send", "/ambisonic/ports", 1)
        for port in daemon.jack_ports():
            name = "JACK port " + re.sub(r"\d+$", "N", port)
            interface.setdefault(name, {"count": 0})["count"] += 1
    return interface


def options_in_help(command: str, text: str) -> Interface:
    """Reads lines such as "  --json, --yaml  print it" and "  --rate HZ  the rate (48000)"."""
    interface: Interface = {}
    for usage, meaning in re.findall(r"^  (-\S.*?)(?:  +(.*))?$", text, re.MULTILINE):
        for option in usage.split(", "):
            name, _, value = option.partition(" ")
            properties: Properties = {"value": bool(value)}
            if default := re.search(r"\((\S+)\)", meaning):
                properties["default"] = default[1]
            interface[f"{command} {name}"] = properties
    return interface


def read_command_lines(build: Build) -> Interface:
    interface = options_in_help("recintod", build.run("recintod", "--help"))
    for command in re.findall(r"^  (\w+)  ", build.run("recinto", "--help"), re.MULTILINE):
        text = build.run("recinto", command, "--help")
        interface[f"recinto {command}"] = {}
        interface |= options_in_help(f"recinto {command}", text)
    return interface


def read_interface(build: Build) -> Interface:
    return read_daemon(build) | read_command_lines(build)
