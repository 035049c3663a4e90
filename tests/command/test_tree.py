"""The source tree keeps the rules in docs/architecture.md."""
import re
from pathlib import Path

from support.product import ROOT

# The table in the manual is the one list of folders. It runs from the top down.
FOLDERS = re.findall(r"^\| `([\w/]+)/` \|", (ROOT / "docs/architecture.md").read_text("utf-8"),
                     re.MULTILINE)
MOST_C_FILES = 15

STANDARD_HEADERS = set("""
    arpa/inet.h assert.h complex.h ctype.h dirent.h errno.h fcntl.h float.h iconv.h libgen.h
    limits.h locale.h math.h netdb.h netinet/in.h netinet/tcp.h poll.h pthread.h regex.h sched.h
    semaphore.h signal.h stdalign.h stdarg.h stdatomic.h stdbool.h stddef.h stdint.h stdio.h
    stdlib.h string.h strings.h sys/resource.h sys/socket.h sys/stat.h sys/types.h sys/wait.h
    termios.h time.h unistd.h wchar.h""".split())
LIBRARY_HEADERS = set("""
    expat.h fftw3.h jack/jack.h jack/thread.h jansson.h libqhull_r/qhull_ra.h libwebsockets.h
    lo/lo_lowlevel.h mysofa.h sndfile.h soxr.h yaml.h arm_neon.h immintrin.h""".split())
# glibc declares these constants even when it is asked for POSIX alone.
LINUX_ONLY = re.compile(r'_(GNU|DEFAULT)_SOURCE|"/(proc|sys)/|\b(SOCK_(NONBLOCK|CLOEXEC)'
                        r"|MSG_(DONTWAIT|ERRQUEUE|MORE)|TCP_(?!NODELAY)[A-Z]+|IP(V6)?_RECVERR)\b")
# These programs only measure Recinto on Linux, and are not installed.
MEASURING_TOOLS = ("tools/bench", "tools/comparison/clients")

# This is all that dsp/ includes from outside itself. None of it reaches a file, a socket or JACK.
FOR_DSP = set("""
    complex.h float.h math.h pthread.h semaphore.h stdatomic.h stdbool.h stddef.h stdint.h stdlib.h
    string.h strings.h arm_neon.h immintrin.h fftw3.h libqhull_r/qhull_ra.h
    base/bounds.h base/error.h base/memory.h base/numbers.h base/os/cpu.h base/os/realtime.h
    base/os/thread.h base/random.h base/slice.h base/thread_pool.h""".split())


def c_files(top):
    return {path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
            for path in sorted((ROOT / top).rglob("*")) if path.suffix in (".c", ".h", ".cpp")}


def folder_of(file):
    return Path(file).parent.as_posix()


SOURCES = {file: text for build in ROOT.glob("*/meson.build") if build.parent.name != "tests"
           for file, text in c_files(build.parent.name).items()}
# Each is a file, the header that it includes, and whether the header is the project's own.
INCLUDES = [(file, header, mark == '"') for file, text in SOURCES.items()
            for mark, header in re.findall(r'^\s*#\s*include\s*([<"])(.+?)[>"]', text, re.M)]


def test_the_manual_lists_each_folder_once():
    assert sorted(FOLDERS) == sorted({folder_of(file) for file in SOURCES})


def test_no_include_points_upward():
    own = [(file, header) for file, header, is_own in INCLUDES if is_own]
    assert own
    assert [(file, header) for file, header in own if header not in SOURCES] == []
    assert [(file, header) for file, header in own
            if FOLDERS.index(folder_of(header)) < FOLDERS.index(folder_of(file))] == []


def test_the_top_folders_are_layers():
    """Otherwise a part of the engine could be listed above the daemon, and include it."""
    layers = ["tools", "daemon", "engine", "config", "osc", "hrtf", "soundfile", "dsp", "base"]
    ranks = [layers.index(folder.split("/")[0]) for folder in FOLDERS]
    assert ranks == sorted(ranks)


def test_no_folder_is_a_heap():
    counts = {folder: len(list((ROOT / folder).glob("*.c"))) for folder in FOLDERS}
    assert {folder: count for folder, count in counts.items() if count > MOST_C_FILES} == {}


def test_dsp_has_no_file_socket_jack_or_osc():
    assert [(file, header) for file, header, _ in INCLUDES if file.startswith("dsp/")
            and not header.startswith("dsp/") and header not in FOR_DSP] == []


def test_there_is_no_jack_from_the_engine_down():
    assert [file for file, header, _ in INCLUDES
            if header.startswith("jack/") and not file.startswith(("daemon/", "tools/"))] == []


def test_only_base_os_goes_beyond_posix():
    """The compiler refuses the functions. This finds the headers and constants that it allows."""
    portable = [file for file in SOURCES if folder_of(file) not in ("base/os", *MEASURING_TOOLS)]
    assert [(file, header) for file, header, is_own in INCLUDES if file in portable and not is_own
            and header not in STANDARD_HEADERS | LIBRARY_HEADERS] == []
    assert [(file, found.group()) for file in portable
            for found in LINUX_ONLY.finditer(SOURCES[file])] == []


def test_comments_and_the_manual_name_only_files_that_exist():
    files = {**SOURCES, **c_files("tests")}
    texts = {file: " ".join(re.findall(r"/\*.*?\*/", text, re.DOTALL))
             for file, text in files.items()}
    texts |= {page.name: page.read_text("utf-8")
              for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))}
    # The recipes in extending.md tell the reader to write these.
    examples = ("cardioid.c", "tremolo.c")
    named = {(file, name) for file, text in texts.items()
             for name in re.findall(r"(?<![\w<*./])[\w/]+\.[ch]\b", text)}
    assert named
    assert sorted((file, name) for file, name in named if not name.endswith(examples)
                  and not any(f"/{path}".endswith(f"/{name}") for path in files)) == []
