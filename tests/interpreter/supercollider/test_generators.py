"""A routine whose block is written in place may run as a generator. No program can tell."""

import random

import pytest

from callsign.interpreter.supercollider.machine import vm

ODD = """
Odd {
    + { |other| \\inside.yield; ^other }
    abs { ^thisThread.state }
    yield { ^~where }
    do { |function| function.(function.numArgs, 0); function.(\\last.yield, 1) }
    performBinaryOpOnSimpleNumber { ^\\operand.yield }
}
"""


def has_greenlet():
    return vm.program.globals["g_r"].body is not None


@pytest.mark.parametrize(
    ("code", "greenlet"),
    [
        ("Routine { inf.do { |k| k.yield } }", False),
        ("r { var n = 0.5; loop { n = (n * a).abs % a; rrand(n, 9).wait } }", False),
        ("{ (1..9).do { |k| b.do { |x| [x, b.wrapAt(k), b.size].yield } } }.r", False),
        ("r { 1.yield; (a * b).yield; 2.yield }", True),
        ("r { loop { 1.yield; a.asString } }", True),
        ("r { loop { 1.yield; currentEnvironment = c } }", True),
    ],
)
def test_a_greenlet_is_made_only_when_a_call_needs_one(embedded, code, greenlet):
    assert embedded.value(f"a = 3; b = [1, 2]; c = (); r = {code}; r.nextN(3).size") == "3"
    assert has_greenlet() == greenlet


@pytest.mark.parametrize(
    ("extension", "after"),
    [
        ("+ Integer { mod { \\mod.yield; ^7 } }", "[ mod, 7, mod ]"),
        ("+ Float { yield { \\float.yield } }", "[ float, float, float ]"),
        ("+ Integer { do { |function| function.(9) } }", "[ 0.0, 0.5, 0.5 ]"),
    ],
)
def test_an_extension_reaches_a_routine_that_has_started(embedded, extension, after):
    code = "a = 2.5; r = r { loop { 2.do { |k| (k + 4 % a).yield } } }; r.next"
    assert embedded.value(code) == "1.5"
    assert not has_greenlet()
    embedded.evaluate(extension)
    assert embedded.value("r.nextN(3)") == after


def test_an_error_has_the_stack_that_a_greenlet_gives(embedded):
    block = "{\n2.do { |k|\nk.yield;\n(k + a).yield } }"
    as_generator = embedded.evaluate(f"a = nil; Routine({block}).all").failure
    assert [frame.line for frame in as_generator.stack] == [4, 2, 4]
    assert as_generator == embedded.evaluate(f"f = {block}; Routine(f).all").failure


def expression(chance, depth):
    if not depth:
        return chance.choice(["a", "b", "c", "x", "y", "y", "2", "0.5"])
    parts = [expression(chance, chance.randrange(depth)) for _ in range(3)]
    return chance.choice(
        [
            *("({} + {})", "({} * {})", "({} % {})", "({} == {})", "{}.abs", "{}.size"),
            *("{}.yield", "{}.yield", "{}.wait", "(y = {})", "[{}, {}].choose", "[{}, 1][{}]"),
            *("if({} < 2) {{ {} }} {{ {} }}", "({}; {})", "(#x, y = [{}, {}])"),
            *("{}.do {{ |x| {}.yield }}", "({}..3).do {{ |y| {}.yield }}"),
        ]
    ).format(*parts)


@pytest.mark.parametrize("seed", range(3))
def test_random_blocks_give_what_they_give_in_a_greenlet(embedded, seed):
    embedded.save("Odd.sc", ODD)
    chance, kinds = random.Random(seed), set()
    for _ in range(60):
        values = ", ".join(
            chance.choices(["3", "1.5", "[1, 2]", "Odd()", "nil"], [6, 4, 1, 1, 1], k=3)
        )
        body = f"{expression(chance, 3)}.yield; {expression(chance, 3)}.yield"
        block, seen = f"{{ |x| var y = 1; {body} }}", []
        for made in f"Routine(f = {block})", f"Routine({block})":
            embedded.value(
                f"#a, b, c = [{values}]; r = (where: 1).use {{ {made} }}; r.randSeed = 1"
            )
            for step in range(5):
                outcome = embedded.evaluate(f"[r.next({step}), r.state]")
                seen.append((outcome.value, outcome.failure, embedded.out))
                if not step and outcome.value:
                    kinds.add(has_greenlet())
        assert seen[:5] == seen[5:], (values, block)
    assert kinds == {True, False}
