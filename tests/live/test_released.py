"""The build keeps what has been released, and tools/compare-commit can tell when one does not."""
import pytest

from compatibility.interface import read_interface, without_numbers
from compatibility.released import compare_interfaces, read_released
from compatibility.saved_files import compare_saved_files
from compatibility.scenes import read_scenes
from support import storm
from support.builds import altered_build, build_under_test

RELEASED = read_released()[1]


@pytest.fixture(scope="module")
def interface(tmp_path_factory):
    return read_interface(build_under_test(tmp_path_factory.mktemp("interface")))


def test_every_released_address_option_and_port_is_kept(interface):
    assert compare_interfaces(RELEASED, interface).differences == []


def test_the_interface_is_read_whole(interface):
    """It comes from OSCQuery. The reference is another view of the same addresses."""
    documented = {without_numbers(address) for address, _, _ in storm.rows()}
    assert {name for name in interface if name.startswith("/")} == documented


def test_the_scenes_use_every_method_reverb_and_insert(interface):
    messages = [line.split() for scene in read_scenes() for line in scene.messages]
    for address in ("/source/N/method", "/reverb/type", "/source/N/fx/chain"):
        used = {word for name, *words in messages if without_numbers(name) == address
                for word in words}
        assert used | set(interface[address]["default"]) == set(interface[address]["choices"]), \
            "add a scene for it to tools/compatibility/scenes/"


def test_a_build_saves_the_same_files_twice(tmp_path):
    report = compare_saved_files(build_under_test(tmp_path / "old"),
                                 build_under_test(tmp_path / "new"), read_scenes()[:3])
    assert report.differences == report.notes == []


def test_a_lost_value_and_a_refused_file_are_found(tmp_path):
    altered = altered_build(tmp_path / "new", """
        [[ $2 == saved.yaml ]] && { echo 'version 1 is too old' >&2; exit 1; }
        "$REAL" "$@" | sed 's/^smoothing: 0.02$/smoothing: 0.2/'""")
    scenes = [scene for scene in read_scenes() if scene.name == "dbap"]
    found = compare_saved_files(build_under_test(tmp_path / "old"), altered, scenes).differences
    assert found == [
        "saved.yaml of the checkout does not open in the altered build: version 1 is too old",
        "lines have changed in end-of-dbap.yaml, and in 3 more:\n"
        "      - /smoothing 0.02\n      + /smoothing 0.2"]
