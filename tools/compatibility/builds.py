"""Release builds of a commit and of the checkout, and how to run their programs."""
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from comparison.stage import Failure, Words

ROOT = Path(__file__).resolve().parents[2]
LONGEST_RUN_SECONDS = 600


def output_of(command: Words, folder: Path | None = None) -> str:
    """Runs a command in a folder. If it fails, its own message is raised as a Failure."""
    words = [str(word) for word in command]
    try:
        result = subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8",
                                errors="replace", stdin=subprocess.DEVNULL,
                                timeout=LONGEST_RUN_SECONDS)
    except subprocess.TimeoutExpired as error:
        raise Failure(f"{words[0]} did not end within {LONGEST_RUN_SECONDS} s") from error
    if result.returncode < 0:
        raise Failure(f"{words[0]} was ended by signal {-result.returncode}")
    if result.returncode != 0:
        raise Failure((result.stderr or result.stdout).strip())
    return result.stdout


@dataclass(frozen=True)
class Build:
    """One side of the comparison. Its programs run in `folder`, and leave their files there."""
    name: str
    programs: Path
    folder: Path

    def run(self, program: str, *arguments: object) -> str:
        return output_of([self.programs / program, *arguments], self.folder)


def find_commit(repository: Path, name: str) -> str:
    """Returns the full hash for any name that git knows, such as a branch, a tag or HEAD~3."""
    try:
        return output_of(["git", "rev-parse", "--verify", "--quiet", "--end-of-options",
                          f"{name}^{{commit}}"], repository).strip()
    except Failure as failure:
        reason = str(failure) or "expected a hash, a branch or a tag; a shallow clone first " \
                                 "needs git fetch --unshallow"
        raise Failure(f"there is no commit '{name}': {reason}") from failure


def compile_release(source: Path, programs: Path) -> Path:
    print(f"Building in {programs}", file=sys.stderr, flush=True)
    if not (programs / "build.ninja").exists():
        output_of(["meson", "setup", programs, source, "-Dtests=disabled"])
    output_of(["ninja", "--quiet", "-C", programs])
    return programs


def compile_commit(repository: Path, commit: str, cache: Path) -> Path:
    """Builds a copy of the commit's files, so the checkout and its index stay as they are."""
    source = cache / commit / "source"
    if not source.exists():
        # The copy gets its name only when it is whole, since later runs will trust it.
        draft, archive = source.with_suffix(".draft"), source.with_suffix(".tar")
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        output_of(["git", "archive", "--output", archive, commit], repository)
        shutil.unpack_archive(archive, draft)
        archive.unlink()
        draft.rename(source)
    return compile_release(source, cache / commit / "programs")
