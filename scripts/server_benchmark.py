"""Measures the server and `callsign check`, beside wren-lsp in the same run. Linux only.

    python scripts/server_benchmark.py WREN_CHECKOUT [--wren-lsp PROGRAM] [--only NAME...]

Large files are a real program repeated under fresh names: Wren's delta_blue benchmark, and for
the other languages the largest example.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from itertools import count, cycle, islice, pairwise
from pathlib import Path
from random import Random
from statistics import median, quantiles
from time import perf_counter, sleep
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))

from client import EDITOR, Client, File
from processes import children
from samples import LANGUAGES, PRINTING, examples

from callsign.analyzer import registry
from callsign.analyzer.navigation import outline
from callsign.analyzer.workspace import Workspace

CALLSIGN = str(Path(sys.executable).with_name("callsign"))
OURS = [CALLSIGN, "serve"]
PUBLISH = "textDocument/publishDiagnostics"


class Program:
    """A source file that can be repeated."""

    def __init__(self, path: Path) -> None:
        workspace = Workspace()
        document = workspace.document(path.absolute())
        project = workspace.project_of(document)
        self.language, self.suffix = document.language.name, path.suffix
        names, self.text, self._declarations = set(), "", ""
        for unit in document.units.value:
            if unit.source.startswith(b"+", unit.lead):
                continue  # An extension of a class cannot take a fresh name.
            text = document.text.data[unit.start : unit.end].decode()
            self.text += text
            declared = {entry.symbol.name for entry in outline(project, [unit])}
            if declared := set(filter(str.isidentifier, declared)):
                names |= declared
                self._declarations += text
        self._names = re.compile(rf"(?<![\w.])({'|'.join(sorted(names))})\b")
        self._copies = count()

    def repeated(self, lines: int) -> str:
        text = ""
        while text.count("\n") < lines * 0.97:
            piece = (self._declarations if text else self.text) + "\n"
            text += self._names.sub(rf"\g<1>N{next(self._copies)}", piece)
        return text


def timed(action: Callable[[], object]) -> float:
    started = perf_counter()
    action()
    return 1000 * (perf_counter() - started)


def edit(file: File, start: int, end: int, new: str) -> float:
    """Milliseconds from sending an edit to its diagnostics."""
    client, message = file.client, file.change(start, end, new)
    sync = client.capabilities["textDocumentSync"]
    if (sync["change"] if isinstance(sync, dict) else sync) == 1:
        message["params"]["contentChanges"] = [{"text": file.text}]
    client.received.clear()

    def published() -> bool:
        return file.published().get("version", file.version) == file.version and file.published()

    return timed(lambda: (client.write(message), client.until(published)))


def places(file: File, pattern: str) -> list[int]:
    found = [match.start(1) for match in re.finditer(pattern, file.text, re.MULTILINE)]
    return Random(0).choices(found, k=20)


def toggles(file: File, pattern: str, *typed: str) -> Iterator[float]:
    """Types some texts in turn at each of several places, and deletes them again."""
    for at in cycle(places(file, pattern)):
        done = 0
        for text in typed:
            yield edit(file, at + done, at + done, text)
            done += len(text)
        yield edit(file, at, at + done, "")


NUMBER_IN_A_BODY = r"^(?:\t|  )[^/#|\n\"'`]*?[ (](\d)\b"
EDITS = {
    "body": (NUMBER_IN_A_BODY, "1"),
    "signature": (r"^  [a-z]\w*\((\w)", "extra, "),
    "open brace": (r"^(    )_\w+ = ", "    if (true) {\n", " ", " ", " "),
}


def edit_time(folder: Path, command: list[str], program: Program, lines: int, kind: str) -> float:
    with Client(folder, command=command) as client:
        client.expect_failures = command != OURS
        file = client.open(f"big{program.suffix}", program.repeated(lines))
        client.until(file.published)
        return median(islice(toggles(file, *EDITS[kind]), 10, 110))


def edits(folder: Path, programs: dict[str, Program], peer: str | None) -> None:
    rows = [("body", 700), ("body", 2_000), *((kind, 10_000) for kind in EDITS)]
    for kind, lines in rows:
        ours = edit_time(folder, OURS, programs["wren"], lines, kind)
        result = f"edit to diagnostics, wren, {kind}, {lines:,} lines: {ours:.1f} ms"
        if peer:
            theirs = edit_time(folder, [peer], programs["wren"], lines, kind)
            result += f"; wren-lsp {theirs:.1f} ms, {theirs / ours:.1f}x as long"
        print(result)
    for language in LANGUAGES[1:]:
        ours = edit_time(folder, OURS, programs[language], 10_000, "body")
        print(f"edit to diagnostics, {language}, body, 10,000 lines: {ours:.1f} ms")


def fill(folder: Path, program: Program, lines: int) -> Path:
    """A new folder with so many lines, in files of 700."""
    folder, numbers = Path(tempfile.mkdtemp(dir=folder)), count()
    while lines > 0:
        text = program.repeated(700)
        (folder / f"part{next(numbers)}{program.suffix}").write_text(text, "utf-8")
        lines -= text.count("\n")
    return folder


def requests(folder: Path, programs: dict[str, Program], peer: str | None) -> None:
    patterns = {"hover": r"\.(\w)", "completion": r"\w\.([a-z])", "signatureHelp": r"\w\((\w)"}
    for language, program in programs.items():
        with Client(fill(folder, program, 100_000), EDITOR, command=OURS) as client:
            file = client.open(f"part0{program.suffix}")
            file.ask("documentSymbol")  # The server has started, and read the file.
            asked = cycle(zip(*(places(file, each) for each in patterns.values()), strict=True))

            def ask(file: File = file, asked: Any = asked) -> list[float]:
                return [
                    timed(lambda name=name, at=at: file.ask(name, at))
                    for name, at in zip(patterns, next(asked), strict=True)
                ]

            during = []
            while "end" not in [each["value"]["kind"] for each in client.seen("$/progress")]:
                during.append(ask())
                # A person's pace, which also leaves the index its time.
                sleep(0.03)
                if not client.seen("window/workDoneProgress/create") and len(during) > 100:
                    break
            for when, rounds in ("indexing", during), ("indexed", [ask() for _ in range(100)]):
                figures = (
                    f"{name} {quantiles(times * 2, n=20)[-1]:.1f} ms"
                    for name, times in zip(patterns, zip(*rounds, strict=True), strict=True)
                )
                print(f"95th percentile, {language}, 100,000 lines, {when}: {', '.join(figures)}")


def process_time(*command: str | Path, runs: int = 15, status: int = 0) -> float:
    def run() -> None:
        ended = subprocess.run(command, check=False, stdout=subprocess.DEVNULL).returncode
        if ended != status:
            raise subprocess.CalledProcessError(ended, command)

    return median(timed(run) for _ in range(runs))


def start_up(folder: Path, programs: dict[str, Program], peer: str | None) -> None:
    base = process_time(sys.executable, "-c", "import pygls.lsp.server", runs=7)
    print(f"importing pygls: {base:.0f} ms")
    print(f"python -c pass: {process_time(sys.executable, '-c', 'pass'):.0f} ms")
    for language, program in programs.items():
        text, times = program.repeated(700), []
        for _ in range(7):
            started = perf_counter()
            with Client(folder, command=OURS) as client:
                file = client.open(f"a{program.suffix}", text)
                file.diagnostics()
                times.append(1000 * (perf_counter() - started))
                file = client.open(f"b{registry.SUFFIXES[language][0]}", "")
                warm = median(timed(lambda file=file: file.evaluate("1 + 1")) for _ in range(15))
        path = Path(tempfile.mkdtemp(dir=folder)) / f"a{registry.SUFFIXES[language][0]}"
        path.write_text(PRINTING[language], "utf-8")
        run = process_time(CALLSIGN, "run", path)
        path.unlink()
        print(
            f"{language}: start to diagnostics {median(times):.0f} ms, run one line {run:.0f} ms,"
            f" evaluate 1 + 1 {warm:.1f} ms"
        )


def linked(folder: Path) -> Path:
    """Makes each Pangaea file in the folder import the one before it, and gives the first an
    undefined variable, which any of the others might set."""
    paths = sorted(folder.iterdir())
    paths[0].write_bytes(paths[0].read_bytes() + b"\nnowhere.p\n")
    for before, path in pairwise(paths):
        path.write_bytes(f'before := import("./{before.stem}")\n'.encode() + path.read_bytes())
    return folder


def check_memory(folder: Path) -> int:
    """The most megabytes at once. Watching competes for the cores, so this run is not timed."""
    peak = 0
    with subprocess.Popen([CALLSIGN, "check", folder], stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, memory(process.pid))
            sleep(0.05)
    return peak


def checking(folder: Path, programs: dict[str, Program], peer: str | None) -> None:
    def filled(language: str) -> list[Path]:
        return [fill(folder, programs[language], lines) for lines in (10_000, 100_000)]

    samples = {language: filled(language) for language in programs}
    samples["pangaea with imports"] = [linked(each) for each in filled("pangaea")]
    for name, folders in samples.items():
        status = 0 if name in programs else 1
        small, large = (
            process_time(CALLSIGN, "check", each, runs=1, status=status) / 1000 for each in folders
        )
        peak = check_memory(folders[1])
        print(
            f"check, {name}, 100,000 lines: {large:.1f} s, {peak} MB in all processes,"
            f" {large / small:.1f}x the time of 10,000"
        )


def memory(process: int) -> int:
    """Megabytes in a process and its children, with shared pages counted once."""
    try:
        own = re.search(r"Pss: +(\d+)", Path(f"/proc/{process}/smaps_rollup").read_text())
        return (int(own[1]) >> 10 if own else 0) + sum(map(memory, children(process)))
    except OSError:
        return 0


def endurance(folder: Path, programs: dict[str, Program], peer: str | None) -> None:
    for language, program in programs.items():
        with Client(folder, command=OURS) as client:
            file = client.open(f"a{program.suffix}", program.repeated(700))
            sizes, words = [], places(file, r"\.([a-z])")
            for number in range(5_000):
                # A new name each time, and now and then a syntax error.
                at, typed = words[number % len(words)], f"w{number}" + "(" * (number % 10 == 0)
                edit(file, at, at, typed)
                edit(file, at, at + len(typed), "")
                if number in (499, 4_999):
                    sizes.append(memory(client.process.pid))
        print(f"memory, {language}: {sizes[0]} MB after 1,000 edits, {sizes[1]} MB after 10,000")


def main() -> None:
    parts = {each.__name__: each for each in (edits, requests, start_up, checking, endurance)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wren", type=Path, help="a checkout of wren-lang/wren")
    parser.add_argument("--wren-lsp", help="the program")
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    options = parser.parse_args()
    paths = {name: max(examples(name), key=os.path.getsize) for name in LANGUAGES[1:]}
    paths = {"wren": options.wren / "test/benchmark/delta_blue.wren", **paths}
    programs = {language: Program(path) for language, path in paths.items()}
    for name in options.only:
        with tempfile.TemporaryDirectory() as folder:
            parts[name](Path(folder), programs, options.wren_lsp)


if __name__ == "__main__":
    main()
