import json
import os
import re
import subprocess
import sys

import pytest
from samples import LANGUAGES, MISTAKEN, callsign, checked, examples

from callsign.analyzer import findings, registry
from callsign.analyzer.files import MAX_FILE_BYTES
from callsign.analyzer.workspace import Workspace
from callsign.cli.importers import Importers, as_importer
from callsign.cli.report import Report

MISTAKE = '"s".count()\n'
posix = pytest.mark.skipif(os.name != "posix", reason="needs links, pipes or odd file names")


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())


def test_text_shows_the_line_a_caret_and_the_fix(tmp_path):
    write(tmp_path, {"demo.wren": MISTAKE})
    done = callsign(tmp_path, "check")
    assert done.returncode == 1
    assert done.stdout == (
        "error[getter-called-as-method]: 'count' is a getter on String,"
        " so it takes no parentheses\n"
        "  --> demo.wren:1:5\n"
        '1 | "s".count()\n'
        "  |     ^^^^^^^\n"
        "  fix: remove '()'\n"
        "\n"
        "1 file checked: 1 error\n"
    )


def test_json_counts_columns_in_code_points(tmp_path):
    write(tmp_path, {"a.wren": '\t"😀".count()'})
    [found] = checked(tmp_path)
    assert "getter" in found.pop("message")
    assert found == {
        "path": "a.wren",
        "line": 1,
        "column": 6,
        "end_line": 1,
        "end_column": 13,
        "severity": "error",
        "code": "getter-called-as-method",
    }


def test_all_languages_are_checked_in_one_folder(tmp_path):
    write(tmp_path, {f"a{registry.SUFFIXES[name][0]}": MISTAKEN[name] for name in LANGUAGES})
    assert len({found["path"] for found in checked(tmp_path)}) == len(LANGUAGES)


def test_a_large_folder_gives_the_same_findings_in_order(tmp_path):
    padding = "// " + "x" * 30_000 + "\n"
    write(tmp_path, {f"{number}.wren": padding + MISTAKE for number in range(10)})
    assert [(f["path"], f["line"]) for f in checked(tmp_path)] == [
        (f"{n}.wren", 2) for n in range(10)
    ]


@pytest.mark.parametrize("language", [n for n in LANGUAGES if registry.load(n).needs_suffice])
def test_a_language_whose_needs_suffice_loads_nothing_more(language):
    for path in examples(language):
        workspace = Workspace([path.parent])
        document = workspace.document(path)
        list(workspace.gather([document]))
        # With every member misspelt, the rules that look furthest afield run too.
        workspace.set_text(document, re.sub(rb"\.([a-z])", rb".q\1", document.text.data))
        before = workspace.documents()
        findings.check(workspace, document)
        assert workspace.documents() == before


@pytest.mark.parametrize("padding", [0, 100_000])
def test_files_that_stand_alone_are_checked_beside_those_that_import(tmp_path, padding):
    files = {
        "alone.pangaea": "greeting.p\n",
        "imported.pangaea": "greeting.p\n",
        "main.pangaea": 'greeting := "hi"\nimport("./imported")\n',
        "quiet/alone.pangaea": "greeting.p\n",
    }
    write(tmp_path, {name: f"{text}# {'x' * padding}\n" for name, text in files.items()})
    write(tmp_path, {"quiet/callsign.toml": '[severity]\nundefined-variable = "off"\n'})
    write(tmp_path, {"binary.pangaea": b"\0\1\2" * 10})
    assert [(f["path"], f["code"]) for f in checked(tmp_path)] == [
        ("alone.pangaea", "undefined-variable"),
        ("binary.pangaea", "unreadable"),
    ]


@pytest.mark.parametrize("padding", [0, 900_000])
def test_a_variable_comes_from_an_importer_however_far_and_whoever_checks_it(tmp_path, padding):
    files = {
        "a.pangaea": "greeting.p\nfarewell.p\n",
        "b.pangaea": 'import("./a")\n',
        "vendor/c.pangaea": 'import("../b")\n',
        "y.pangaea": "farewell := 1\n",
        "z.pangaea": 'greeting := "hi"\nimport("./vendor/c")\n',
    }
    write(tmp_path, {name: f"{text}# {'x' * padding}\n" for name, text in files.items()})
    write(tmp_path, {"callsign.toml": 'exclude = ["vendor/"]\n'})
    assert [(f["path"], f["line"]) for f in checked(tmp_path)] == [("a.pangaea", 2)]


@pytest.mark.parametrize(
    ("imported", "importer", "left"),
    [
        ("greeting.p\n", "other := 1\n", 1),
        ("greeting.p\n", "f := {greeting := 1; greeting}\n", 1),
        ("greeting.p\nfarewell.p\n", "1 => greeting\n", 1),
        ('\ufeff"é😀" + greeting?\r\n', "greeting? := 1\n", 0),
        ("greeting += 1\n", "greeting := 1\n", 0),
        ("greeting.p\n", 'invite!("./setter")\n', 0),
        ("greeting.p\n", 'name := "./setter"\ninvite!(name)\n', 0),
        ("greeting.p\n", "greeting := := 1\n", 0),
        (".p\n", "\\1 := 1\n", 0),
    ],
)
@pytest.mark.parametrize("exclude", ["[]", '["between.pangaea"]'])
def test_check_clears_what_the_editor_clears(tmp_path, imported, importer, left, exclude):
    files = {
        "a.pangaea": imported,
        "between.pangaea": f'import("./a")\n{importer}',
        "main.pangaea": 'import("./between")\n',
        "setter.pangaea": "greeting := 1\n",
    }
    write(tmp_path, {**files, "callsign.toml": f"exclude = {exclude}\n"})
    workspace = Workspace([tmp_path])
    first, *_ = [workspace.document(tmp_path / name) for name in files]
    in_editor = [each.diagnostic.message for each in findings.check(workspace, first)]
    assert [f["message"] for f in checked(tmp_path) if f["path"] == "a.pangaea"] == in_editor
    assert len(in_editor) == left


def test_only_an_importer_that_sets_the_name_is_loaded_again(tmp_path):
    files = {
        "a.pangaea": "greeting.p\n",
        "b.pangaea": 'farewell := 1\nimport("./a")\n',
        "c.pangaea": 'greeting := 1\nimport("./b")\n',
        "d.pangaea": "greeting := 1\n",
    }
    write(tmp_path, files)
    paths, importers = [tmp_path / name for name in files], Importers()
    for path in paths:
        importers.add(as_importer(Workspace([tmp_path]), paths, path))
    report = Report(paths[0], 1, 1, 1, 9, "error", "undefined-variable", "", "greeting.p")
    assert importers.that_may_clear(report) == [tmp_path / "c.pangaea"]


def test_each_of_many_megabytes_of_files_that_stand_alone_is_checked_once(tmp_path):
    names = [f"part{number}.pangaea" for number in range(7)]
    write(tmp_path, dict.fromkeys(names, f"greeting.p\n# {'x' * 400_000}\n"))
    assert [finding["path"] for finding in checked(tmp_path)] == names


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["check", "gone.wren"], "no file or folder gone.wren"),
        (["check", "notes.txt"], "cannot tell the language"),
        (["check", "--format", "xml"], "invalid choice"),
        (["eval", "1"], "--language"),
        (["eval", "-l", "wren", "--engine", "steam", "1"], "no engine 'steam'"),
        ([], "usage"),
    ],
)
def test_bad_usage_names_the_cause(tmp_path, arguments, cause):
    write(tmp_path, {"notes.txt": ""})
    done = callsign(tmp_path, *arguments)
    assert (done.returncode, done.stdout, cause in done.stderr) == (2, "", True)


def test_a_comment_silences_a_line(tmp_path):
    comments = ["ignore[getter-called-as-method]", "ignore[syntax, wrong-arity]", "ignore"]
    write(tmp_path, {"a.wren": "".join(f'"s".count() // callsign: {c}\n' for c in comments)})
    assert [found["line"] for found in checked(tmp_path)] == [2]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_bad_settings_are_named_and_the_rest_apply(tmp_path, encoding):
    settings = """# café
        exclude = ["vendor/"]
        colour = true
        this is not toml
        [severity]
        getter-called-as-method = "warning"
        wrong-arty = "off"
        syntax = "loud"
        [wren]
        host = 3
    """
    files = {"game/a.wren": MISTAKE, "vendor/b.wren": MISTAKE}
    write(tmp_path, files | {"callsign.toml": settings.replace("\n", "\r\n").encode(encoding)})
    *problems, found = checked(tmp_path)
    assert (found["path"], found["severity"]) == (os.path.join("game", "a.wren"), "warning")
    assert [(each["line"], each["code"]) for each in problems] == [
        (n, "config") for n in (3, 4, 7, 8, 10)
    ]
    assert "did you mean 'wrong-arity'" in problems[2]["message"]
    assert callsign(tmp_path, "check").returncode == 0


def test_gitignore_is_honoured_unless_a_file_is_named(tmp_path):
    names = ["kept.wren", "out/a.wren", "lib/b.gen.wren", "lib/c.gen.wren", ".hidden/d.wren"]
    ignores = {".gitignore": "out/\n*.gen.wren\n", "lib/.gitignore": "!c.gen.wren\n"}
    write(tmp_path, dict.fromkeys(names, MISTAKE) | ignores)
    assert [os.path.basename(f["path"]) for f in checked(tmp_path)] == ["kept.wren", "c.gen.wren"]
    assert len(checked(tmp_path, "out/a.wren")) == 1


@posix
def test_loops_and_files_that_are_not_source_are_survived(tmp_path):
    huge = b"/" * (MAX_FILE_BYTES + 1)
    write(tmp_path, {"a.wren": MISTAKE, "binary.wren": bytes(range(256)) * 4, "huge.wren": huge})
    (tmp_path / "loop").symlink_to(tmp_path)
    (tmp_path / "self.wren").symlink_to(tmp_path / "self.wren")
    os.mkfifo(tmp_path / "pipe.wren")
    found = {each["path"]: each["message"] for each in checked(tmp_path)}
    causes = ["getter", "binary", "limit of 10 MB", "not a regular file", "symbolic links"]
    assert len(found) == len(causes)
    assert all(cause in message for cause, message in zip(causes, found.values(), strict=True))


@posix
@pytest.mark.parametrize("command", [["check"], ["run", "a.wren"]])
def test_a_closed_pipe_ends_the_command_quietly(tmp_path, command):
    write(tmp_path, {"a.wren": 'while (true) System.print("x")\n' + MISTAKE * 2000})
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        [sys.executable, "-m", "callsign.cli", *command], cwd=tmp_path, **pipes
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix
def test_text_from_a_file_stays_text_in_every_format(tmp_path):
    source = 'import "./\x1b[2J[a](b){0}\\n::error::x" for A\nA\n'
    write(tmp_path, {"a,b:\x1b.wren": source})
    assert "\x1b" not in callsign(tmp_path, "check").stdout
    [line] = callsign(tmp_path, "check", "--format", "github").stdout.splitlines()
    assert line.startswith("::warning file=a%2Cb%3A\ufffd.wren,line=1,")
    sarif = json.loads(callsign(tmp_path, "check", "--format", "sarif").stdout)
    [result] = sarif["runs"][0]["results"]
    assert "\\[a\\](b){{0}}" in result["message"]["text"]
    assert (
        result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "a%2Cb%3A%1B.wren"
    )
