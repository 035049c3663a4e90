"""What the commands that draw have in common."""
from support.product import recinto


def test_a_picture_replaces_only_a_picture(tmp_path):
    show = tmp_path / "show.yaml"
    show.write_text("layout: quad\n")
    assert "would replace this file" in recinto("room", "--svg", show, status=1).stderr
    assert show.read_text() == "layout: quad\n"

    for name, before in [("empty", ""), ("drawn", "<svg/>"), ("edited.svg", "<?xml?><svg/>")]:
        (tmp_path / name).write_text(before)
        recinto("room", "--svg", tmp_path / name)
        assert "Echogram" in (tmp_path / name).read_text()
