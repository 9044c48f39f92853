"""Times programs under the embedded SuperCollider and under sclang, side by side.

    python scripts/supercollider_benchmark.py [NAME ...] [--sclang PROGRAM]

Each figure is the best of several evaluations in one session, so start-up is left out. The two take
turns, and must give the same value.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter

from callsign.analyzer.workspace import Workspace
from callsign.interpreter import session
from callsign.interpreter.host import ProcessHost

CLASSES = """
Stepper1 { var <n = 0; step { n = n + 1; ^n } }
Stepper2 : Stepper1 { step { ^super.step * 2 } }
Branch {
    var left, right;
    *new { |depth| ^super.new.grow(depth) }
    grow { |depth| if(depth > 0) { left = Branch(depth - 1); right = Branch(depth - 1) } }
    count { ^if(left.isNil) { 1 } { 1 + left.count + right.count } }
}
"""
PROGRAMS = {
    "recursion": "var f; f = { |n| if(n < 2) { n } { f.(n - 1) + f.(n - 2) } }; f.(28)",
    "methods": """var both = [Stepper1.new, Stepper2.new], n = 0;
        500000.do { |k| n = both[k & 1].step }; n""",
    "objects": "var n = 0; 5.do { n = n + Branch(14).count }; n",
    "keywords": """var f = { |a = 1, b = 2, c = 3| a + c }, n = 0;
        200000.do { |k| n = f.value(k, c: 5) + k.clip(hi: 9, lo: 2) }; n""",
    "integers": """var steps = 0; (2..8000).do { |n| while { n != 1 } {
        n = if(n.even) { n div: 2 } { 3 * n + 1 }; steps = steps + 1 } }; steps""",
    "floats": """var total = 0.0;
        300000.do { |k| total = total + (sin(k * 0.01) * (k % 100).midicps.sqrt) }; total""",
    "arrays": """var marks = true ! 600000, count = 0; (2..599999).do { |k| var m = k;
        if(marks[k]) { count = count + 1; while { m < marks.size } { marks[m] = false; m = m + k } }
        }; count""",
    "growing": "var a; 5.do { a = []; 100000.do { |k| a = a.add(k) } }; a.size",
    "iterators": """var a = (1..1000), n = 0;
        300.do { n = a.collect(_ * 2).select { |x| x % 3 == 0 }.inject(0) { |x, y| x + y } }; n""",
    "element-wise": "var a = (1..1000), b; 300.do { b = (a * 2 + a - 0.5).abs }; b.sum",
    "sorting": "var a = (1..20000) * 7919 % 10007; a.copy.sort[5] + a.sort { |x, y| x > y }[5]",
    "dictionaries": """var d = IdentityDictionary.new, s = Set.new; 200000.do { |k|
        var key = k * 7 % 5003; d[key] = (d[key] ? 0) + 1; s.add(key) }; d[7] + s.size""",
    "environments": """var e = (n: 0, step: { |self| self[\\n] = self[\\n] + 1 }); ~n = 0;
        200000.do { e.step; ~n = ~n + e.n % 7 }; ~n""",
    "strings": """var n = 0;
        30000.do { |k| n = n + ("note" + k ++ ":%".format(k / 4)).toUpper.split($:).size }; n""",
    "routines": "var r = Routine { inf.do { |k| k.yield } }; 300000.do { r.next }; r.next",
    "calling routines": """var f = { |k| k.yield }, r = Routine { inf.do { |k| f.(k) } };
        300000.do { r.next }; r.next""",
    "patterns": """(Pseq([1, Pseries(0, 2, 3), 5], inf) * Pseq([2, 3], inf))
        .asStream.nextN(100000).sum""",
}


def timed(engine: session.Session, code: str, folder: Path) -> tuple[float, str | None]:
    started = perf_counter()
    outcome = engine.evaluate(session.Snippet(f"(\n{code}\n)".encode(), folder / "main.scd"))
    if outcome.failure:
        sys.exit(outcome.failure.message)
    return perf_counter() - started, outcome.value


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("names", nargs="*", metavar="NAME", default=list(PROGRAMS))
    parser.add_argument("--sclang", default="sclang")
    parser.add_argument("--runs", type=int, default=5)
    options, ratios = parser.parse_args(), []
    if unknown := set(options.names) - set(PROGRAMS):
        parser.error(f"there is no {min(unknown)!r}; choose from {', '.join(PROGRAMS)}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "Classes.sc").write_text(CLASSES, "utf-8")
        host = ProcessHost(Workspace([folder]))
        host.settings = {"sclangPath": options.sclang}
        engines = [session.start("supercollider", host, name) for name in ("sclang", "embedded")]
        print(f"{'':17}{'sclang':>9}{'embedded':>10}{'ratio':>8}")
        for name in options.names:
            code = PROGRAMS[name]
            rounds = [[timed(each, code, folder) for each in engines] for _ in range(options.runs)]
            (theirs, expected), (ours, value) = map(min, zip(*rounds, strict=True))
            if value != expected:
                sys.exit(f"{name} gives {value}, and in sclang {expected}")
            ratios.append(ours / theirs)
            print(f"{name:17}{theirs:8.3f}s{ours:9.3f}s{ratios[-1]:8.2f}", flush=True)
        engines[0].close()
    print(f"{'geometric mean':36}{geometric_mean(ratios):8.2f}")


if __name__ == "__main__":
    main()
