"""Each released option is still taken by its program, and not only named in its help."""
import pytest

from compatibility.released import read_released
from support.product import recinto

OPTIONS = {name: properties for name, properties in read_released()[1].items() if " -" in name}


@pytest.mark.parametrize("name", OPTIONS)
def test_it_is_not_refused_as_an_unknown_option_is(name):
    program, *command, option = name.split()
    # The mistake at the end keeps the program from doing anything.
    rest = [*["1"] * OPTIONS[name]["value"], "--mistake"]
    refusal = recinto(*command, "--unknown", *rest, program=program, status=2).stderr
    assert "--unknown" in refusal
    answer = recinto(*command, option, *rest, program=program, status=None)
    assert answer.returncode in (0, 2) and answer.stderr != refusal.replace("--unknown", option)
