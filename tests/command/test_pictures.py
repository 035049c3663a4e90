"""What the commands that write a picture, a table or notes have in common."""
import pytest

from support.product import recinto


@pytest.mark.parametrize("command, ending, beginning", [
    (["room", "--svg"], ".svg", b"<svg"),
    (["echoes", "--csv"], ".csv", b"time,x,y,z,direct,"),
    (["echoes", "--midi"], ".mid", b"MThd")])
def test_an_output_replaces_only_its_own_kind(tmp_path, command, ending, beginning):
    show = tmp_path / "show.yaml"
    show.write_text("layout: quad\n")
    assert "would replace this file" in recinto(*command, show, status=1).stderr
    assert show.read_text() == "layout: quad\n"

    for name, before in [("empty", b""), ("written", beginning), ("edited" + ending, b"edited")]:
        (tmp_path / name).write_bytes(before)
        recinto(*command, tmp_path / name)
        after = (tmp_path / name).read_bytes()
        assert after.startswith(beginning) and len(after) > len(beginning)
        assert ending != ".svg" or b"Echogram" in after
