"""The files of the clients for Pd, SuperCollider and Max: their addresses, form and places."""
import itertools
import json
import re
import subprocess

import pytest

from support.product import BUILD, ROOT, recinto

CLIENTS = ROOT / "tools" / "clients"
MAX_PATCHES = ["recinto.maxpat", "recinto.maxhelp"]
ONLY_RECEIVED = {"/error"}
# The inlets and outlets that Max gives each kind of box. Those of route depend on its arguments.
MAX_BOXES = {
    "comment": (1, 0), "flonum": (1, 2), "inlet": (0, 1), "loadbang": (1, 1), "message": (2, 1),
    "metro": (2, 1), "outlet": (1, 0), "prepend": (1, 1), "print": (1, 0), "recinto": (1, 2),
    "select": (2, 2), "t": (1, 2), "toggle": (1, 1), "udpreceive": (1, 1), "udpsend": (1, 0),
    "unpack": (1, 2),
}


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def addresses_in(text):
    """Whole addresses, with N for a number, a wildcard or a number that is filled in."""
    found = re.findall(r"""(?<=[\s"'`\[])(?:/[a-z0-9N*%]+)+(?=[\s"'`;\]])""", text)
    return {re.sub(r"/(\d+|\*|%)(?=/|$)", "/N", address) for address in found}


def max_patch(name):
    patcher = json.loads((CLIENTS / "max" / name).read_text())["patcher"]
    return ([entry["box"] for entry in patcher["boxes"]],
            [entry["patchline"] for entry in patcher["lines"]])


def inlets_and_outlets(box):
    words = box["text"].split() if box["maxclass"] == "newobj" else [box["maxclass"]]
    return (len(words), len(words)) if words[0].startswith("route") else MAX_BOXES[words[0]]


def overlap(first, second):
    return all(first[axis] < second[axis] + second[axis + 2]
               and second[axis] < first[axis] + first[axis + 2] for axis in (0, 1))


@pytest.fixture(scope="module")
def real_addresses():
    return set(re.findall(r"^\| `(/\S+)`", recinto("reference").stdout, re.M)) | ONLY_RECEIVED


@pytest.mark.parametrize("client", ["pd", "supercollider", "max"])
def test_a_client_uses_only_real_addresses(client, real_addresses):
    folder = CLIENTS / client
    used = addresses_in("\n".join((folder / name).read_text() for name in files_in(folder)))
    assert {"/subscribe", "/source/N/aed", "/error"} <= used
    # The one that is left is the form from which RecintoSource makes its addresses.
    assert used - real_addresses <= {"/source/N/N"}


@pytest.mark.parametrize("name", MAX_PATCHES)
def test_max_boxes_are_known_and_do_not_overlap(name):
    boxes, _ = max_patch(name)
    assert len({box["id"] for box in boxes}) == len(boxes) > 0
    for box in boxes:
        assert (box["numinlets"], box["numoutlets"]) == inlets_and_outlets(box), box
        assert len(box.get("outlettype", [])) == box["numoutlets"], box
    for first, second in itertools.combinations(boxes, 2):
        assert not overlap(first["patching_rect"], second["patching_rect"]), (first, second)


@pytest.mark.parametrize("name", MAX_PATCHES)
def test_max_cords_join_real_outlets_to_real_inlets_and_leave_no_box_out(name):
    boxes, cords = max_patch(name)
    by_id = {box["id"]: box for box in boxes}
    joined = set()
    for cord in cords:
        (source, outlet), (destination, inlet) = cord["source"], cord["destination"]
        assert 0 <= outlet < by_id[source]["numoutlets"], cord
        assert 0 <= inlet < by_id[destination]["numinlets"], cord
        joined |= {source, destination}
    assert joined == {box["id"] for box in boxes if box["maxclass"] != "comment"}


def test_max_names_its_reply_port_through_its_only_udpsend():
    boxes, cords = max_patch("recinto.maxpat")
    texts = {box["id"]: box.get("text", box["maxclass"]) for box in boxes}
    links = {(texts[cord["source"][0]], texts[cord["destination"][0]]) for cord in cords}
    assert [text for text in texts.values() if "udp" in text] == ["udpsend #1 #2", "udpreceive #3"]
    assert {("loadbang", "metro 2000"), ("metro 2000", "/reply #3"),
            ("/reply #3", "udpsend #1 #2")} <= links


def test_meson_installs_each_client_in_its_place(tmp_path):
    subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet",
                    "--destdir", tmp_path], check=True, timeout=120)
    for client, place in [("pd", "lib/pd-externals/recinto"), ("max", "share/recinto/max"),
                          ("supercollider", "share/SuperCollider/Extensions/Recinto")]:
        assert files_in(tmp_path / "usr/local" / place) == files_in(CLIENTS / client) != set()
