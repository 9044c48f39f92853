"""What an edit does not recompute, and that what it keeps is still right."""

import random
import re

import pytest
from fixture import Fixture

from callsign.analyzer.findings import Findings

SOURCE = """
invite!("./lib")
Shelf := {
  new: _init('titles),
  size: m{unrelated := 1; .titles.len * unrelated},
  label: m{|mark| Label.text + mark},
  grown: m{.bro({titles: [*.titles, 1]})},
}
shelf := Shelf.new(["a"])
sized := shelf.size.even?
labelled := shelf.label("!").uc
longer := shelf.grown
guessing := {|any| any.size + any.label(1)}
apart := 1
"""
FILES = {"lib.pangaea": 'Label := {text: m{"a"}}\n'}


class Watched:
    def __init__(self):
        self.fixture = Fixture("pangaea", SOURCE, FILES)
        self.findings = Findings(self.fixture.workspace, self.fixture.document)
        self.findings.current()
        analysis = self.fixture.project.analysis
        diagnose, self.redone = analysis.diagnose, set()

        def counted(unit):
            self.redone.add(re.search(rb"\w+", unit.source[unit.lead :])[0].decode())
            return diagnose(unit)

        analysis.diagnose = counted

    def codes(self):
        return [each.diagnostic.code for each in self.findings.current()]


@pytest.mark.parametrize(
    ("old", "new", "redone", "codes"),
    [
        ("unrelated := 1", "unrelated := 22", {"Shelf"}, []),
        (".titles.len * unrelated", '"#{unrelated}"', {"Shelf", "sized"}, ["unknown-method"]),
        ("*.titles, 1", "*.titles, 1.5", {"Shelf", "longer"}, []),
        ('["a"]', '["b", "c"]', {"shelf", "sized", "labelled", "longer"}, []),
        ("apart := 1", "other := 2\napart := 1", {"other"}, []),
    ],
)
def test_an_edit_redoes_its_statement_and_those_that_use_what_changed(old, new, redone, codes):
    watched = Watched()
    watched.fixture.replace(old, new)
    assert watched.codes() == codes
    assert watched.redone == redone


@pytest.mark.parametrize(
    ("text", "redone"),
    [
        ('"b"', set()),
        ("nil", {"Shelf"}),  # `nil + "!"` is a string too.
        ("1", {"Shelf", "labelled"}),
    ],
)
def test_an_edit_in_another_file_matters_only_if_a_result_changes(text, redone):
    watched = Watched()
    source = FILES["lib.pangaea"].replace('"a"', text)
    watched.fixture.workspace.set_text(watched.fixture.others[0], source.encode())
    watched.codes()
    assert watched.redone == redone


def described(fixture, findings):
    found = [(f.start, f.diagnostic.severity, f.diagnostic.message) for f in findings.current()]
    for unit in fixture.document.walk():
        survey = fixture.project.survey(unit)
        for each in survey.references if survey else ():
            shown = [(s.detail, getattr(s.place, "span", None)) for s in each.targets]
            found.append((unit.start + each.start, list(each.notes), shown))
    return found


WORDS = [*re.findall(r"\w+", "Shelf Label shelf titles size label text mark any longer new nil 1")]


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_give_what_a_fresh_analysis_gives(seed):
    """Words are swapped for others, so that most edits change a meaning and not the syntax."""
    chance, watched = random.Random(seed), Watched()
    for _ in range(12):
        found = chance.choice([*re.finditer(rf"\b({'|'.join(WORDS)})\b", watched.fixture.text)])
        document = watched.fixture.document
        watched.fixture.workspace.edit(document, *found.span(), chance.choice(WORDS).encode())
        fresh = Fixture("pangaea", watched.fixture.text, FILES)
        expected = described(fresh, Findings(fresh.workspace, fresh.document))
        assert described(watched.fixture, watched.findings) == expected


def test_a_call_whose_result_is_unused_does_not_depend_on_the_result():
    watched = Watched()
    watched.fixture.replace("apart := 1", "shelf.size\napart := 1")
    watched.codes()
    watched.redone.clear()
    watched.fixture.replace(".titles.len * unrelated", ".titles.len * unrelated * 0.5")
    watched.codes()
    assert watched.redone == {"Shelf", "sized"}
