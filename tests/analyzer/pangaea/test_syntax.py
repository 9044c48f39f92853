"""What the real parser refuses or reads in a surprising way. The corpus has what it accepts."""

import pytest
from fixture import Fixture, diagnose, fixed
from tables import rows, underlined


@pytest.mark.parametrize(
    ("source", "mark"),
    rows(r"""
    «//» note => syntax: begins with '#'
    a «=» 1 => syntax: ':='
    a := «'two words'» => syntax: double quotes
    {«return»} => syntax: needs a value
    {return 1 if true «else» 2} => syntax: can have no 'else'
    «if» true => syntax: follows its value
    Obj.a «:=» 1 => syntax: never changes
    Obj.«iffy» => syntax: cannot begin with the keyword 'if'
    {**{}, «a: 1»} => syntax: before every '**'
    "#{1} «#»2" => syntax: plain '#'
    "#{1.{2«}»}" => syntax: ends the '#{'
    "«\d»" => misread-string: read as empty
    "«#»1 #{2}" => misread-string: interpolated
    a := «*»[1] => invalid-expression
    «%{|x| x}» => invalid-expression: match literal
    {a: 1, «a»: 2} => duplicate-signature: the first one wins
    m{|«self»| 1} => duplicate-signature
    {return 1; «2; 3»} => unreachable-code
    «!»[].empty? => operator-precedence
    1 + 2.«p» => operator-precedence: only the right side
    «a» := 1 if true else 2 => operator-precedence
    """),
)
def test_reported(source, mark):
    diagnose("pangaea", underlined(source, mark))


@pytest.mark.parametrize(
    ("before", "after"),
    rows(r"""
    a = 1 => a := 1
    'two words'.p => "two words".p
    {return} => {return nil}
    "\d" => "\\d"
    "#1 #{2}" => "\x231 #{2}"
    1 + 2.p => (1 + 2).p
    ![].empty? => !([].empty?)
    a := 1 if true else 2 => a := (1 if true else 2)
    """),
)
def test_fixes(before, after):
    assert fixed("pangaea", before, after).findings() == []


@pytest.mark.parametrize("broken", ["f := {|n|", "a := [1,, 2]", '"open', "1.", "g(1 2)"])
def test_a_syntax_error_stays_in_its_statement(broken):
    fixture = Fixture("pangaea", f"Pet := {{legs: 4}}\n{broken}\nPet.lges\n")
    assert [each.diagnostic.code for each in fixture.findings()] == ["syntax", "unknown-method"]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_chain_goes_on_over_comments_and_blank_lines(ending):
    source = ending.join(['["a"]', "  # each", "", "  |@len", "  |@uc", ""])
    [finding] = Fixture("pangaea", source).findings()
    assert "'uc' is not a property of Int" in finding.diagnostic.message


@pytest.mark.parametrize("comment", ["# plain", "#{ like an interpolation }"])
def test_a_comment_may_stand_among_interpolations(comment):
    source = f'a := [\n  "#{{1}}", {comment}\n  "#{{2}}".len,\n]\na[1].uc\n'
    [finding] = Fixture("pangaea", source).findings()
    assert "'uc' is not a property of Int" in finding.diagnostic.message
