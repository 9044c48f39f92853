"""What the embedded engine does of its own accord. These need no sclang."""

import subprocess
import sys

import pytest
from samples import REPOSITORY

COUNTER = "Counter { var <n = 0; step { n = n + 1; ^n } }\n"


@pytest.mark.parametrize(
    ("code", "value"),
    [
        ("a = 2; b = 3; c = 4; d = 5; a * b + c * d", "50"),
        ("[10 max: 100, max(3, 4), 3.max(4), sin(0)]", "[ 100, 4, 4, 0.0 ]"),
        ("(10 rrand: 100).inclusivelyBetween(10, 100)", "true"),
        ("neg(max(1, 2)) == 1.max(2).neg", "true"),
        ("x = { arg a=1, b=2; a + b }; [x.value, x.(10), x.(10, 5, 9)]", "[ 3, 12, 15 ]"),
        ("{ arg a=1, b=2, c=3; [a, b, c] }.value(b: 7, c: 8)", "[ 1, 7, 8 ]"),
        ("SinOsc.ar(800, freq: 1200).inputs", "[ 1200, 0.0 ]"),
        ("SinOsc.ar(800, mul: 0.2).inputs", "[ a SinOsc, 0.2 ]"),
        ("SinOsc.perform('ar', phase: 1, freq: 800).inputs", "[ 800, 1 ]"),
    ],
)
def test_messages(embedded, code, value):
    assert embedded.value(code) == value
    assert embedded.out == ""


def test_an_unknown_keyword_warns_until_that_is_turned_off(embedded):
    embedded.value("SinOsc.ar(zorg: 999)")
    assert embedded.out == "WARNING: keyword arg 'zorg' not found in call to Meta_SinOsc:ar\n"
    embedded.value("keywordWarnings(false); SinOsc.ar(zorg: 999)")
    assert embedded.out == ""


@pytest.mark.parametrize("code", ["{ SinOsc.ar }.play", "try { s.boot } { 1 }", "Window.new"])
def test_a_real_method_that_is_missing_names_the_other_engine(embedded, code):
    failure = embedded.evaluate(code).failure
    assert failure.engine == "sclang"
    assert "needs sclang" in failure.message and "not understood" not in embedded.err


def test_a_method_that_sclang_lacks_too_is_not_understood(embedded):
    outcome = embedded.run("1.postln;\nf = {\n  3.wobble\n};\nf.value;\n2.postln;\n")
    assert (outcome.exit_code, outcome.failure.engine, embedded.out) == (70, None, "1\n")
    assert outcome.failure.message.startswith("Message 'wobble' not understood.")
    assert [frame.line for frame in outcome.failure.stack] == [3, 5]


def test_a_long_chain_keeps_its_order_its_variables_and_its_stack(embedded):
    links = " + (n = n + 1) * 1" * 250
    code = f"{{ var n = 0; [(n = 1){links}, n] }}.value"
    assert embedded.value(code) == f"[ {sum(range(252))}, 251 ]"
    outcome = embedded.run(f"f = {{\n  3.wobble\n{' + 1' * 250} }};\nf.value;\n")
    assert [frame.line for frame in outcome.failure.stack] == [2, 4]


def test_a_notebook_runs_its_lines_and_regions_in_order(embedded):
    source = "1.postln\n\n(\nvar n = 2;\nn.postln\n)\n\n(\nvar n = 3;\nn.postln;\n)\n"
    assert embedded.run(source).exit_code == 0
    assert embedded.out == "1\n2\n3\n"


@pytest.mark.parametrize("mistake", ["[1, 2", "undeclared = 1"])
def test_nothing_runs_if_a_later_line_does_not_compile(embedded, mistake):
    outcome = embedded.run(f"1.postln;\n{mistake};\n")
    assert (outcome.exit_code, embedded.out, outcome.failure.stack[0].line) == (65, "", 2)


def test_arguments_and_exit(embedded):
    assert embedded.run("thisProcess.argv.postln; 3.exit; 1.postln", "a b", "é").exit_code == 3
    assert embedded.out == "[ a b, é ]\n"


def test_a_run_lasts_until_its_clocks_are_idle(embedded):
    embedded.run("fork { 0.02.wait; 3.postln }; fork { 0.01.wait; 2.postln }; 1.postln")
    assert embedded.out == "1\n2\n3\n"


def test_an_instance_follows_an_edit_to_its_class(embedded):
    embedded.save("Counter.sc", COUNTER)
    assert embedded.value("c = Counter.new; c.step") == "1"
    embedded.save("Counter.sc", COUNTER.replace("n + 1", "n + 10"))
    assert embedded.value("c.step") == "11"


def test_an_extension_adds_to_a_library_class(embedded):
    embedded.save("more.sc", "+ Integer { thrice { ^this * 3 } }\n")
    assert embedded.value("[1, 2].collect(_.thrice)") == "[ 3, 6 ]"


def test_a_broken_class_stops_only_the_code_that_uses_it(embedded):
    embedded.save("Counter.sc", COUNTER)
    embedded.save("Broken.sc", "Broken {\n  f { ^missing }\n}\n")
    assert embedded.value("Counter.new.step") == "1"
    outcome = embedded.evaluate("Broken.new")
    assert outcome.exit_code == 65
    assert [(frame.path.name, frame.line) for frame in outcome.failure.stack] == [("Broken.sc", 2)]


def test_another_notebook_is_loaded(embedded):
    embedded.save("part.scd", "var local = 4; ~shared = local + 1;\n")
    assert embedded.value('"part.scd".loadRelative; ~shared') == "5"


def test_a_return_from_a_method_that_has_ended_is_an_error(embedded):
    embedded.save("Late.sc", "Late { *block { ^{ ^1 } } }\n")
    assert embedded.value("try { Late.block.value } { |e| e.class.name }") == (
        "OutOfContextReturnError"
    )


def test_the_coverage_page_is_current():
    script = REPOSITORY / "scripts" / "supercollider_coverage.py"
    generated = subprocess.run([sys.executable, script], capture_output=True, check=True).stdout
    assert generated.decode() == (REPOSITORY / "docs/supercollider-coverage.md").read_text("utf-8")


def test_an_extension_replaces_a_method_that_has_a_quick_path(start, tmp_path):
    (tmp_path / "Changes.sc").write_text(
        "+ ArrayedCollection { size { ^-1 } }\n+ IdentityDictionary { doesNotUnderstand { ^-2 } }\n"
    )
    assert start(tmp_path).value("[1, 2].size + (n: 10).n") == "-3"
