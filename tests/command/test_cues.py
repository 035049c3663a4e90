"""Cues, recalls and dialects in files."""
import re

import numpy as np
import pytest
import yaml

from support.product import ROOT, recinto, set_options

SAMPLES = ROOT / "tests" / "formats"
SHOW = """
layout: quad
cues:
  - &slow {name: Far, time: 0.5, source: {"*": {gain: -20}, 2: {gain: -1}}}
  - {<<: *slow, name: Trim, speaker: {2: {gain: -6}}}
  - {recall: bright, master: {dim: 1}}
"""


def scene(*settings, show=(), **options):
    return yaml.safe_load(recinto("check", *show, *set_options(settings), **options).stdout)


@pytest.fixture
def show(tmp_path):
    (tmp_path / "bright.yaml").write_text("reverb: {high: 2}")
    (tmp_path / "show.yaml").write_text(SHOW)
    return tmp_path / "show.yaml"


def test_a_cue_sets_what_it_names_and_no_more(show):
    after = scene("/cue/go trim", "/cue/next", show=[show])
    assert [after["source"][n]["gain"] for n in (1, 2, 3)] == [-20, -1, -20]
    assert after["layout"] == "quad"
    assert [speaker["gain"] for speaker in after["speaker"].values()] == [0, -6, 0, 0]
    assert (after["reverb"]["high"], after["master"]["dim"], after["cue"]) == (2, 1, {"current": 3})


def test_check_prints_the_cues(show):
    printed = recinto("check", show).stdout
    assert yaml.safe_load(printed)["cues"] == yaml.safe_load(SHOW)["cues"]
    show.write_text(printed)
    assert recinto("check", show).stdout == printed


def test_a_cue_takes_its_time_in_a_render(show, render):
    heard = render(np.full(48000, 0.5), None, "/source/1/azim -45", options=[show],
                   score=["0.2 /cue/go 2"])[:, 0]
    levels = 20 * np.log10(heard[[9000, 21664, 40000]] / 0.5)
    assert levels == pytest.approx([0, -10, -20], abs=0.05)


@pytest.mark.parametrize("cues, words", [
    ("{a: 1}", "a list"), ("[3]", "a cue with keys"), ("[{time: soon}]", "0 to 86400"),
    ("[{name: [a]}]", "one plain value"), ("[{}, {source: {1: {gian: 0}}}]", "/source/1/gain"),
    ("[{sources: 4}]", "at the start"), ("[{recall: gone}]", "gone.yaml"),
    ("[{cue: {go: 1}}]", "a command"), ("[{source: {1: {file: show.yaml}}}]", "not a sound file"),
    ("[{speaker: {5: {gain: 0}}}]", "no position"), ("[{master: {gain: [0, 5]}}]", "got 2 values")])
def test_a_bad_cue_is_found_before_the_show_starts(tmp_path, cues, words):
    (tmp_path / "show.yaml").write_text(f"sources: 2\ncues: {cues}")
    error = recinto("check", tmp_path / "show.yaml", status=1).stderr
    assert "show.yaml:2" in error and words in error


def test_a_recall_of_a_whole_show_brings_its_own_speakers(tmp_path):
    (tmp_path / "pair.yml").write_text(
        "{sources: 2, speaker: [{aed: [0, 0, 1]}, {xyz: [1, 0, 0]}]}")
    (tmp_path / "wide.yaml").write_text("sources: 17")
    after = scene("/layout headphones", "/scene/recall pair.yml", cwd=tmp_path)
    assert list(after["speaker"]) == [1, 2] and "layout" not in after and after["sources"] == 16
    assert "--sources" in recinto("check", "--set", "/scene/recall wide", cwd=tmp_path,
                                  status=1).stderr


def test_dialects_work_after_set():
    source = scene("/spat/serv alg 1 CUBE", "/source/1/scale 2",
                   "/spat/serv 0 1.5707963267949 0.7853981633975 1 0.1 3 0",
                   "/spat/serv deg 2 10 100 1 0 0", "/adm/obj/3/azim 270")["source"]
    assert source[1]["xyz"] == pytest.approx([2 * 1.6667, 0, 1], abs=1e-9)
    assert (source[1]["method"], source[1]["spread"]) == ("dbap", 50)
    assert source[2]["aed"] == [-170, 80, 1] and source[3]["aed"] == [90, 0, 1]


def test_the_samples_of_a_cue_list_a_saved_scene_and_a_recorded_score_open():
    after = scene("/cue/go 2", show=[SAMPLES / "show-1" / "cues.yaml"])
    assert after["source"][1]["aed"] == [-60, 10, 3] and after["scene"] == {"name": "Act two"}
    saved = scene(show=[SAMPLES / "show-1" / "saved.yaml"])
    assert saved["listener"]["centre"] == [20, 0, 0] and saved["source"][2]["parked"] == 1
    recinto("check", SAMPLES / "show-1" / "cues.yaml", "--score",
            SAMPLES / "score-1" / "recorded.score")


def test_a_cue_that_recalls_a_scene_from_home_leaves_the_house_alone(show):
    at_home = recinto("check", "--layout", "headphones", "--set", "/source/1/azim 70").stdout
    show.with_name("bright.yaml").write_text(at_home)
    after = scene("/master/gain -30", "/speaker/2/enable 0", "/cue/go 3", show=[show])
    assert after["source"][1]["aed"] == [70, 0, 1]
    assert (after["layout"], after["master"]["gain"], after["speaker"][2]["enable"]) == \
        ("quad", -30, 0)


def test_a_cue_list_indented_with_tabs_is_the_same(tmp_path):
    example = ROOT / "examples" / "concert.yaml"
    with_tabs = re.sub(r"^(  )+", lambda indent: "\t" * (len(indent[0]) // 2), example.read_text(),
                       flags=re.M)
    (tmp_path / "tabs.yaml").write_text(with_tabs)
    assert scene(show=[tmp_path / "tabs.yaml"]) == scene(show=[example])
