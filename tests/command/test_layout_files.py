"""Layout files of every format, good and bad. None of them has a name that gives it away."""

import json
import random
import subprocess

import numpy as np
import pytest

from support.layout_files import CSV, FILES, RIG, iem
from support.product import BUILD, recinto, write_sound
from support.sound import unit_vector


@pytest.fixture
def load(tmp_path):
    def run(text, status=0):
        (tmp_path / "venue").write_bytes(text if isinstance(text, bytes) else text.encode())
        result = recinto("layout", tmp_path / "venue", "--json", status=status)
        return json.loads(result.stdout) if status == 0 else result.stderr
    return run


def column(layout, key):
    return [speaker[key] for speaker in layout["speakers"]]


def assert_rig(layout, rig):
    outputs, azimuths, elevations, distances = np.array(rig).T
    assert column(layout, "out") == outputs.tolist()
    assert np.array(column(layout, "xyz")) == \
        pytest.approx(distances[:, None] * unit_vector(azimuths, elevations), abs=1e-5)


@pytest.mark.parametrize("name", ["spatgris legacy", "spatgris 3", "spatgris 4", "csv", "yaml"])
def test_places_gaps_subs_and_trims_are_kept(load, name):
    layout = load(FILES[name])
    assert_rig(layout, RIG)
    assert column(layout, "sub") == [False] * 4 + [True]
    assert column(layout, "gain") == [0, -6, 0, 0, 0]
    assert layout["align"] == ("spatgris" not in name)
    assert column(layout, "mute")[2] == (name in ["spatgris 3", "spatgris 4"])
    if "spatgris" in name:
        assert column(layout, "highpass") == [60, 0, 0, 0, 0]
    else:
        assert column(layout, "delay") == [0, 0.002, 0, 0, 0]
        assert column(layout, "port")[0] == "system:playback_3"
        assert column(layout, "name")[0] == "Côté jardin"


def test_a_legacy_cube_and_a_repeated_output(load):
    text = FILES["spatgris legacy"].replace('Mode="0"', 'Mode="1"').replace('ch="4"', 'ch="2"')
    layout = load(text)
    assert column(layout, "out") == [1, 2, 5, 6, 7]
    assert column(layout, "xyz")[2] == pytest.approx([0, 2, 1 / 3])


@pytest.mark.parametrize("names", [(), ("GenericLayout", "Elements")])
def test_iem(load, names):
    layout = load(iem(*names))
    assert_rig(layout, RIG[:4])
    assert [speaker["xyz"] for speaker in layout["imaginary"]] == [[0, 0, -1]]


def test_ssr(load):
    layout = load(FILES["ssr"])
    assert column(layout, "out") == [1, 2, 4, 5, 6, 7, 8, *range(11, 19)]
    assert np.array(column(layout, "xyz"))[:, :2] == pytest.approx(np.array([
        (-1, 3 ** 0.5), (4, 0), (-1, 3), (0, 3), (1, 3), (0, -3), (-0.5, -3),
        (0, 1), (-1, 0), (0, -1), (1, 0), (0, 6), (1, 5), (0, 4), (0, 0)]), abs=1e-6)
    assert [layout["speakers"][1][key] for key in ("gain", "delay")] == pytest.approx([-6, 0.002])
    assert column(layout, "sub") == [False] * 14 + [True]


def test_tascar(load):
    layout = load(FILES["tascar"])
    assert_rig(layout, [(1, -30, 0, 2), (2, 90, 0, 4), (3, 0, 30, 2), (4, -90, 0, 1)])
    assert column(layout, "port") == ["system:playback_3", "", "", "system:playback_9"]
    assert column(layout, "sub")[3] and layout["crossover"] == 120
    assert [layout["speakers"][1][key] for key in ("gain", "delay")] == [-6, 0.002]


def test_ambdec(load):
    layout = load(FILES["ambdec"])
    assert_rig(layout, [(1, -30, 0, 2), (2, 90, 0, 4), (3, 0, 30, 2)])
    assert column(layout, "name") == ["LF", "R", "T"] and layout["decoder"]
    assert column(layout, "port") == ["system:playback_3", "", ""]


@pytest.mark.parametrize("text, elevation", [
    (FILES["pd"], 30), ("define_loudspeakers 2 -30 90 0", 0), ("ls-directions 2\n-30\n90\n0;", 0),
    ("#X obj 9 9 define_loudspeakers 2 -30 90 0;", 0),
    (r"#X msg 9 9 \; vbap define_loudspeakers 2 330 90 0 \, bang;", 0)])
def test_pd(load, text, elevation):
    assert_rig(load(text), [(1, -30, 0, 2), (2, 90, 0, 2), (3, 0, elevation, 2)])


@pytest.mark.parametrize("text", [
    "Salle Élise; plan of May;;\n;;;\nNr;Azimut (°);Distance [m];Notes\n1;-22,5;2,5;\"a;b\"\n"
    ";;;\n2;90;4;\n",
    'sep=,\n"out","az","r"\n"1","-22,5","2,5"\n"2","90","4"',
    "Layout: hall\nAZIMUTH\tDIST_CM\t\n−22.5°\t250\t\n 90 \t400\t\n",
    "# x y z\n-0.9567086 2.3096988 0\n4   0   0\n",
    "#,Speaker name,X (mm),Y (mm),Sub (y/n)\n1,L,-956.7086,2309.6988,n\n# later\n2,R,4000,0,\n",
    "name,az,r\n-,-,mm\nL,-22.5,2500\nR,90 deg,4 m\nTotal,67.5,6500",
    "Nr,name,az,r,state\n1,L,-22.5,2.5,average\n2,Sum,90,4,good\n,Total,67.5,6.5,",
    "Type|Output channel|Azimuth (rad)|Radius\nmain|2|1.5707963|4\nmain|1|-0.3926991|2.5"])
def test_tables_as_spreadsheets_save_them(load, text):
    assert_rig(load(text), [(1, -22.5, 0, 2.5), (2, 90, 0, 4)])


def test_a_table_with_a_type_column_and_a_sub_with_no_place(load):
    layout = load("type,azimuth,elevation\n,0,10\nSubwoofer,,\nimaginary,0,-90\n")
    assert column(layout, "sub") == [False, True] and len(layout["imaginary"]) == 1


@pytest.mark.parametrize("comment", ["x, y, z in 3 columns", "define_loudspeakers 2 0", "azimuth",
                                     "azimuth elevation\n# 2 of them"])
def test_a_comment_does_not_make_yaml_another_format(load, comment):
    assert_rig(load(f"# {comment}\n" + FILES["yaml"].replace("  2:", f"  # {comment}\n  2:")), RIG)


@pytest.mark.parametrize("name", FILES)
def test_however_it_was_saved(load, name):
    text = FILES[name]
    clean = load(text)
    for saved in [text.encode("utf-16"), text.encode("utf-8-sig"), text.encode("cp1252"),
                  text.replace("\n", "\r\n"), "\n\n" + text.replace("\n", "\n\n")]:
        assert load(saved) == clean
    assert column(load(text.lower()), "xyz") == column(clean, "xyz")


@pytest.mark.parametrize("name", FILES)
def test_conversion_to_yaml_loses_nothing(tmp_path, load, name):
    original = load(FILES[name])
    (tmp_path / "ours.yaml").write_text(recinto("layout", tmp_path / "venue", "--yaml").stdout)
    assert json.loads(recinto("layout", tmp_path / "ours.yaml", "--json").stdout) == original


def changed(name, old, new):
    assert old in FILES[name]
    return FILES[name].replace(old, new, 1)


@pytest.mark.parametrize("text, line, words", [
    (changed("iem", '"Channel": 4', '"Channel": 2'), None, "output 2 is given twice"),
    (changed("iem", '"Channel": 4', '"Channel": 0'), None, "expected 1 to 512"),
    (changed("iem", '"Radius": 2,', ""), None, "loudspeaker 1 of the list: Radius is missing"),
    (changed("iem", '"Radius": 2,', '"Radius": 2'), 10, "not valid JSON"),
    ('{"Decoder": {"Matrix": [[1, 0, 0, 1]], "ExpectedInputNormalization": "n3d"}}', None,
     "no loudspeaker positions"),
    ('{"Decoder": {"Matrix": [[1, 0, 0]]}}', None, "expected 4, 9, 16"),
    (changed("spatgris 3", 'Y="-2"', 'Y="-2,5"'), 5, "'-2,5'; expected a number"),
    (changed("spatgris 3", "-6.0", "60"), 3, "expected -144 to 24 dB"),
    (changed("spatgris 4", 'YAW="0"', 'YAW="90"'), 4, "turned groups"),
    (changed("spatgris 4", "(4, 0, 0)", "(4,5, 0, 0)"), 3, "expected (x, y, z)"),
    (changed("spatgris 4", "(4, 0, 0)", "(0, 0, 0)"), 3, "at the centre"),
    (changed("ssr", 'number="4"', 'number="1e9"'), 13, "expected 1 to 512"),
    (changed("ssr", '<last><position x="3" y="-1"/></last>', ""), 6, "<second> or <last>"),
    (changed("ssr", "<skip/>", "<skip>"), 19, "not valid XML"),
    ("<asdf><scene_setup/></asdf>", 1, "no <reproduction_setup>"),
    ("<html/>", 1, "not a layout"),
    ("<layout/>", None, "no loudspeakers"),
    ('<layout><sub az="0"/></layout>', 1, "not a sub"),
    (changed("tascar", 'az="-90"', 'az="nan"'), 4, "expected a number"),
    (changed("ambdec", "/version  3", "/version 2"), 3, "version 2"),
    (changed("ambdec", "0.3  -0.4  0.0", "0.3  -0.4"), 17, "2 numbers; expected 3"),
    (changed("ambdec", "add_row", "/dec/coeff_scale fuma\n/dec/chan_mask 10003\nadd_row"), 18,
     "fuma goes up to order 3"),
    (FILES["ambdec"].split("add_row  0.3  0.0")[0], None, "expected 3 rows"),
    ("define_loudspeakers 3 0 0 90", 1, "elevation is missing"),
    ("\ndefine_loudspeakers 2 -22,5 22,5", 2, "'-22,5'"),
    (changed("csv", "90,0,4", "ninety,0,4"), 3, "Azimuth is 'ninety'"),
    (changed("csv", "Rear,4,180,0,2", "Rear,4,180,0,"), 4, "Distance (m) is ''"),
    (changed("csv", "Rear,4,180", "Rear,4,"), 4, "no position"),
    (changed("csv", "Azimuth", "Azimuth (ccw)"), 1, "'Azimuth (ccw)' is not understood"),
    (changed("csv", "(m)", "(in)"), 1, "not understood"),
    (changed("csv", "Top", '"Top'), 5, "quote open"),
    (CSV + "The end,,,,,,,,\n", 7, "Output is ''"),
    ("az,r\n0,2 ms", 2, "a unit that suits it"),
    ("x,y,z\n", None, "no loudspeakers"),
    ("x,y\n0,1\n#REF!,2", 3, "x is '#REF!'"),
    ("az,el\n-22,5,0\n", 2, "decimal comma needs quotes"),
    ("az;r\n22.5;2\n0;1,5", 3, "one kind of decimal mark"),
    ("az;r (mm)\n0;1.500", 2, "thousands"),
    ("-30,0,2\n30,0,2\n", 1, "a table with a header"),
], ids=lambda value: value[:24] if isinstance(value, str) else "")
def test_a_bad_file_is_refused_with_its_line_and_cause(load, text, line, words):
    message = load(text, status=1)
    assert f"venue{f':{line}' if line else ''}: " in message and words in message


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_loads_or_is_refused(tmp_path, name):
    chance = random.Random(name)
    for _ in range(12):
        text = list(FILES[name])
        for place in chance.sample(range(len(text)), 2):
            text[place] = chance.choice(["", "-", '"', "9e99", "\n", ",", text[place] * 600])
        (tmp_path / "venue").write_text("".join(text))
        result = subprocess.run([BUILD / "recinto", "layout", tmp_path / "venue"],
                                capture_output=True, errors="replace", timeout=60)
        assert result.returncode == 0 or (result.returncode == 1 and "venue" in result.stderr)


def test_a_layouts_advice_yields_to_the_user_and_goes_with_the_layout(tmp_path):
    (tmp_path / "a.spk").write_text(FILES["tascar"])
    layout, own = f"/layout {tmp_path / 'a.spk'}", "/speakers/crossover 60"
    for settings, hertz in [([layout], 120), ([own, layout], 60), ([layout, "/layout quad"], 80)]:
        printed = recinto("check", *(f"--set={setting}" for setting in settings)).stdout
        assert f"crossover: {hertz}\n" in printed


@pytest.mark.parametrize("settings, words", [
    (["/ambisonic/decoder file"], "this layout has none"),
    (["/ambisonic/file a.csv"], "a.csv: it has no decoder"),
    (["/ambisonic/file a.ambdec"], "speaker 3, which the layout does not have"),
    (["/speaker/1/fir a.csv"], "the fir of speaker 1"),
    (["/speaker/1/fir stereo.wav"], "expected a mono filter"),
    (["/speaker/1/port playback"], "like system:playback_3"),
    (["/speaker/*/enable 0"], "at least one speaker"),
    (["/speaker/7/gain -3"], "speaker 7 has no position"),
    (["/bed 1 5,1"], "did you mean 5.1")])
def test_settings_that_do_not_fit_the_rig(tmp_path, settings, words):
    (tmp_path / "a.csv").write_text(CSV)
    (tmp_path / "a.ambdec").write_text(FILES["ambdec"])
    write_sound(tmp_path / "stereo.wav", np.eye(2))
    assert words in recinto("check", *(f"--set={setting}" for setting in settings), cwd=tmp_path,
                            status=1).stderr


@pytest.mark.parametrize("channels, options, words", [
    (5, [], "AmbiX's 4, 9, 16"), (81, [], "orders 1 to 7"),
    (25, ["--set", "/ambisonic/format fuma"], "FuMa's")])
def test_an_ambisonic_file_with_the_wrong_number_of_channels(tmp_path, channels, options, words):
    path = write_sound(tmp_path / "field.wav", np.zeros((10, channels)))
    message = recinto("render", "--ambisonic-input", path, *options, "-o", tmp_path / "out.wav",
                      status=1).stderr
    assert f"field.wav: it has {channels} channels" in message and words in message


def test_names_in_another_scripts_code_page_get_a_warning(tmp_path):
    for name, encoding, is_doubtful in [("Левый", "cp1251", True), ("Côté", "cp1252", False)]:
        (tmp_path / "a.csv").write_text(f"name,az\n{name},0", encoding)
        assert ("save it as UTF-8" in recinto("layout", tmp_path / "a.csv").stderr) == is_doubtful
