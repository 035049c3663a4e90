"""tools/compare does not trust a contender that is silent, or whose sources stay where they are."""
import numpy as np
import pytest

from comparison.contenders import Running, Work
from comparison.stage import Failure
from comparison.trial import Trial

RIGHTS = np.sin(np.linspace(0, 6, 12))


def trial_of(work):
    return Trial("it", work, 128, Running(None, "it", [-1, 1], None), None)


def panned(rights):
    return [(asked, np.array([1.1 - heard, 1.1 + heard])) for asked, heard in zip(RIGHTS, rights)]


@pytest.mark.parametrize("stretches, words", [
    (panned(0.1 * np.cos(np.arange(12) * 2)), "did not follow"),
    (panned(-RIGHTS), "did not follow"),
    ([(right, energies * [1, 0]) for right, energies in panned(RIGHTS)], "was silent"),
    ([(right, energies * np.nan) for right, energies in panned(RIGHTS)], "was silent"),
])
def test_wrong_sound_is_not_measured(stretches, words):
    trial = trial_of(Work(64, moves=True))
    trial.check_sound(panned(RIGHTS))
    with pytest.raises(Failure, match=words):
        trial.check_sound(stretches)


def test_sources_that_stay_behind_are_found_out(monkeypatch):
    trial = trial_of(Work(64))
    monkeypatch.setattr(trial, "hold", lambda places: np.array([1, 1.5]) ** places[1][0])
    with pytest.raises(Failure, match="did not go to one side"):
        trial.check_obedience()
    monkeypatch.setattr(trial, "hold", lambda places: np.array([1, 3.0]) ** places[1][0])
    trial.check_obedience()
