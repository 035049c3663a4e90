"""The installed man pages, completion and examples. tools/test-install tries real installations."""
import os
import re
import subprocess
import textwrap

import pytest

from support.installation import PREFIX, install_under
from support.product import BUILD, ROOT, recinto
from support.shells import Shell

# One worker, so one installation.
pytestmark = pytest.mark.xdist_group("install")
OPTION = r"(-[-a-z]+(?:, -[-a-z]+)?(?: [A-Z][^\sa-z]*| '[^']*')?)"


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return install_under(tmp_path_factory.mktemp("installed"))


def manual(prefix, name):
    result = subprocess.run(["man", "--warnings=w", "-M", prefix / "share/man", name], text=True,
                            env={"PATH": os.environ["PATH"], "MANWIDTH": "1000", "LC_ALL": "C"},
                            capture_output=True, check=True)
    assert result.stderr == ""
    return result.stdout


def section(page, heading):
    """Up to the next heading of either rank."""
    return re.search(rf"^ {{0,3}}{heading}\b.*\n((?:(?: {{4}}.*)?\n)*)", page, re.M)[1]


def assert_same_options(help_text, manual_text):
    """The same names, values and defaults."""
    helped = dict(re.findall(rf"^  {OPTION}(?:  +(.*))?$", help_text, re.M))
    described = dict(re.findall(rf"^ {{7}}{OPTION}\s+(\S.*)", manual_text, re.M))
    assert set(described) == set(helped)
    assert len(helped) == len(re.findall(r"^  -", help_text, re.M))
    for option, meaning in helped.items():
        for default in re.findall(r"\((?!see:).*?\)", meaning):
            assert default in described[option], option


def test_the_daemons_man_page_has_the_options_of_its_help(prefix):
    page = manual(prefix, "recintod")
    assert_same_options(recinto("--help", program="recintod").stdout,
                        section(page, "SCENE OPTIONS") + section(page, "OPTIONS"))
    assert recinto("--version").stdout.strip().title() in page


def test_the_commands_man_page_has_each_command_with_the_options_of_its_help(prefix):
    page = manual(prefix, "recinto")
    headings = dict(re.findall(r"^   recinto (\w+)(.*)", page, re.M))
    assert set(headings) == set(re.findall(r"^  (\w+)", recinto("--help").stdout, re.M))
    for command, operands in headings.items():
        text = section(page, f"recinto {command}")
        if "[scene options]" in operands:
            text += section(page, "SCENE OPTIONS")
        assert_same_options(recinto(command, "--help").stdout, text)


def test_the_formats_man_page_has_every_address_and_layout(prefix):
    page = manual(prefix, "recinto-show")
    addresses = re.findall(r"^\| `(.*?)`", recinto("reference").stdout, re.M)
    assert re.findall(r"^ {7}(/\S+)", section(page, "ADDRESSES"), re.M) == addresses
    layouts = recinto("layout", "--help").stdout.splitlines()[-1].strip().split(", ")
    assert re.findall(r"^ {7}([a-z0-9]\S*)", section(page, "Built in"), re.M) == layouts


@pytest.mark.parametrize("start, arguments", [
    ("version: 1", ["check"]), ("0    /source", ["check", "--score"]),
    ("speaker:", ["layout"]), ("output,name", ["layout"])])
def test_the_formats_man_page_has_examples_that_load(prefix, tmp_path, start, arguments):
    example = re.search(rf"^ +{start}.*?\n\n", manual(prefix, "recinto-show"), re.M | re.S)[0]
    (tmp_path / "example").write_text(textwrap.dedent(example))
    assert recinto(*arguments, tmp_path / "example").stdout


def test_no_installed_file_refers_to_the_checkout_or_to_a_file_that_is_missing(prefix):
    # The programs of a sanitised build have debugging information, which names the sources.
    files = [path for path in prefix.rglob("*") if path.is_file() and path.parent.name != "bin"]
    for path in files:
        assert not any(bytes(folder) in path.read_bytes() for folder in (ROOT, BUILD)), path
    texts = [manual(prefix, name) for name in ("recinto", "recintod", "recinto-show")]
    texts.append((prefix / "share/systemd/user/recinto.service").read_text())
    for text in texts:
        named = re.findall(rf"{PREFIX}/([-\w/.]*\w)", text)
        assert named and [name for name in named if not (prefix / name).exists()] == []


def test_the_installed_examples_are_whole(prefix):
    shows = list((prefix / "share/recinto/examples").glob("*.yaml"))
    assert len(shows) == len(list((ROOT / "examples").glob("*.yaml"))) > 0
    for show in shows:
        score = show.with_suffix(".score")
        recinto("check", show, *(["--score", score] if score.exists() else []),
                program=prefix / "bin/recinto", cwd="/")


def test_the_package_has_the_programs_version():
    assert (ROOT / "debian/changelog").read_text().startswith(
        "{} ({})".format(*recinto("--version").stdout.split()))


@pytest.fixture(scope="module", params=["bash", "zsh"])
def shell(request, prefix, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    (home / "takes").mkdir()
    for name in ("my show.yaml", "venue.csv", "tape.wav"):
        (home / name).touch()
    shell = Shell(request.param, home, prefix / "share")
    yield shell
    shell.close()


@pytest.mark.parametrize("keys, line", [
    ("recinto ren\t--ambi\tven\t", "recinto render --ambisonic-input venue.csv"),
    ("recintod my\t--layout oct\t", r"recintod my\ show.yaml --layout octagon"),
    ("recintod --layout=dia\t--layout=ven\t", "recintod --layout=diamond --layout=venue.csv"),
    ("recintod --dir ta\tx", "recintod --dir takes/x"),
    ("recinto layout ri\t8", "recinto layout ring:8"),
    ("recinto send --to a:1 /rev\tty\tj\t", "recinto send --to a:1 /reverb/type jcrev"),
    ("recinto get '/source/*/az\t", "recinto get '/source/*/azim'"),
    ("recinto get /source/\\*/az\t", "recinto get /source/\\*/azim"),
    ("recintod --set '/rev\tty\tf\t", "recintod --set '/reverb/type fdn'"),
    ("recintod --set /master/ga\t-6", r"recintod --set /master/gain\ -6"),
])
def test_tab_completes(shell, keys, line):
    assert shell.type(keys)[1].rstrip() == line


@pytest.mark.parametrize("words, offered", [
    (["--v"], ["--version"]),
    (["check", "--sources", ""], []),
    (["hrtf", ""], ["kemar", "structural", "sphere", ":files"]),
    (["render", "--bus", ""], ["main", "headphones", "ambisonic"]),
    (["render", "-i", "one.wav", ""], [":files"]),
    (["bench", "--only", ""], ["capacity", "shares", "loading"]),
    (["bench", "--only", "shares", "d"], ["dbap", "direct"]),
    (["send", "/speaker/"], [f"/speaker/{number}/" for number in range(1, 9)]),
    (["send", "/source/12"], ["/source/12/"]),
    (["send", "/group/{1,2}/path/mode", ""], ["once", "loop", "bounce"]),
    (["send", "/source/1/fx/chain", "ring", "g"], ["grains"]),
    (["send", "/layout", "7"], ["7.1", "7.1.4", ":files"]),
    (["send", "/cue/"], ["/cue/current", "/cue/go", "/cue/next", "/cue/previous"]),
    (["get", "/cue/"], ["/cue/count", "/cue/current", *(f"/cue/{n}/" for n in range(1, 9))]),
    (["check", "--set", "/scene/"], ["/scene/name ", "/scene/recall "]),
    (["check", "--set", "/reverb/file sha"], ["/reverb/file share/"]),
])
def test_what_both_shells_are_offered(prefix, words, offered):
    lines = subprocess.run([prefix / "share/recinto/complete", prefix / "bin/recinto", *words],
                           cwd=prefix, capture_output=True, text=True).stdout.splitlines()
    assert sorted(line.split("\t")[0] for line in lines) == sorted(offered)


def test_tab_lists_the_choices(shell):
    shown = shell.type("recinto send /reverb/type \t")[0].split()
    assert {"off", "fdn", "convolution", "schroeder", "moorer", "jcrev"} <= set(shown)


def test_completion_asks_the_programs_only_for_their_help_and_the_reference(prefix, tmp_path):
    spy = tmp_path / "recinto"
    spy.write_text(f'#!/bin/sh\necho "$*" >>{tmp_path}/calls\nexec {BUILD}/recinto "$@"\n')
    spy.chmod(0o755)
    for words in (["send", "/panic", ""], ["get", "/"], ["send", "/layout", ""], ["status", ""]):
        subprocess.run([prefix / "share/recinto/complete", spy, *words], capture_output=True)
    assert set((tmp_path / "calls").read_text().splitlines()) == {
        "send --help", "get --help", "layout --help", "status --help", "reference"}
