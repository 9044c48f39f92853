"""The query engine, and the text that it is fed."""

from random import Random

import pytest

from callsign.analyzer.incremental import Cell, Query, Table, release, unrecorded
from callsign.analyzer.text import Text, difference


def test_a_reader_of_a_part_is_left_alone_while_that_part_is_equal():
    number = Cell(1)
    facts = Query(lambda: (number.get() % 2, number.get()))
    parity = Query(lambda: facts.part(lambda both: both[0]))
    seen = []
    for value in (1, 3, 4):
        number.set(value)
        seen.append((parity.get(), facts.runs, parity.runs))
    assert seen == [(1, 1, 1), (1, 2, 1), (0, 3, 2)]


def test_a_failure_is_not_remembered():
    divisor = Cell(0)
    inner = Query(lambda: 6 // divisor.get())
    outer = Query(inner.get)
    with pytest.raises(ZeroDivisionError):
        outer.get()
    divisor.set(2)
    assert outer.get() == 3


def test_results_in_cycles_depend_on_neither_order_nor_history():
    def graph(edges):
        cells = [Cell(each) for each in edges]
        queries = [
            Query(lambda c=cell: tuple(queries[to].get() for to in c.get())) for cell in cells
        ]
        return cells, queries

    random = Random(0)
    edges = [()] * 7
    cells, queries = graph(edges)
    for _ in range(500):
        changed = random.randrange(7)
        edges[changed] = tuple(random.sample(range(7), random.randrange(3)))
        cells[changed].set(edges[changed])
        fresh = [query.get() for query in graph(edges)[1]]
        for asked in random.sample(range(7), 3):
            assert queries[asked].get() == fresh[asked]


def test_an_edited_text_has_the_lines_of_a_fresh_one():
    random, text = Random(0), Text(b"")
    for _ in range(2000):
        start, end = sorted(random.choices(range(len(text.data) + 1), k=2))
        edited = text.replaced(start, end, bytes(random.choices(b"a\r\n", k=random.randrange(6))))
        assert edited.starts == Text(edited.data).starts
        assert text.replaced(*difference(text.data, edited.data)).data == edited.data
        text = edited


def test_releasing_keeps_what_another_query_still_reads():
    cell = Cell(1)
    shared, private = Query(lambda: cell.get() + 1), Query(lambda: cell.get() + 2)
    both, outside = Query(lambda: shared.get() + private.get()), Query(shared.get)
    assert (both.get(), outside.get()) == (5, 2)
    release([shared, private, both])
    assert cell.readers == {shared}
    assert (both.get(), shared.runs, private.runs) == (5, 1, 2)


def test_what_is_computed_unrecorded_is_kept_and_later_reads_are_recorded_again():
    cell, table = Cell(1), Table(0)
    table.cell("known").set(10)

    def total():
        return cell.get() + table.get("known") + table.get("absent")

    once, live = Query(total), Query(total)
    with unrecorded():
        assert once.get() == 11
    assert live.get() == 11
    cell.set(2)
    table.cell("absent").set(100)
    assert (once.get(), live.get()) == (11, 112)
