import numpy as np
import pytest

from coldframe.calculation import MECHANICS, UNITY, Comparison, Range, Rule, choose, given, least
from coldframe.checks.findings import collect, finding
from coldframe.kinds import LENGTH, NUMBER

ROOT = Rule(
    "y", "Root", "sqrt(x) if x > 4 and x < 100 else min(x, 2, 3)", NUMBER, MECHANICS, (Range("x", 1, 25, LENGTH),)
)
TWICE = Rule("z", "Twice", "2 * y", NUMBER, MECHANICS)


def test_an_array_gives_the_records_of_its_elements():
    xs = np.array([[0.5, 3.0], [9.0, 36.0]])
    together = TWICE(y=ROOT(x=xs))
    assert together.value.tolist() == [[1, 4], [6, 12]]
    for index in np.ndindex(2, 2):
        picked, alone = together.at(index), TWICE(y=ROOT(x=float(xs[index])))
        assert (picked.value, picked.verified, picked.doubts()) == (alone.value, alone.verified, alone.doubts())


def test_a_range_left_anywhere_in_the_working_is_told():
    assert TWICE(y=ROOT(x=36)).doubts() == ["mechanics: x = 36 mm is over the limit its source states, 25 mm"]
    assert ROOT(x=25 * (1 + 1e-12)).verified
    assert not ROOT(x=float("nan")).verified


def test_a_choice_shows_and_flags_only_what_was_chosen():
    chosen = choose(np.array([True, False]), ROOT(x=9), TWICE(y=1).unverified_for("why"))
    assert [(c.rule.symbol, c.value, c.doubts()) for c in (chosen.at((0,)), chosen.at((1,)))] == [
        ("y", 3, []),
        ("z", 2, ["why"]),
    ]


def test_the_least_of_several_is_unverified_if_any_is():
    lowest = least("m", "Least", MECHANICS, ROOT(x=36), TWICE(y=1))
    assert (lowest.value, lowest.verified) == (2, False)
    with pytest.raises(ValueError, match="share a symbol"):
        least("m", "Least", MECHANICS, ROOT(x=4), ROOT(x=9))


def test_two_steps_of_one_value_each_keep_their_caveats_and_notes():
    total = Rule("s", "Sum", "a + b", NUMBER, MECHANICS)
    assert "x = 200" in total(a=ROOT(x=3), b=ROOT(x=200)).doubts()[0]  # both are 2
    assert total(a=ROOT(x=3).unverified_for("first"), b=ROOT(x=3).unverified_for("second")).doubts() == [
        "first",
        "second",
    ]
    assert total(a=ROOT(x=3).noted("first"), b=ROOT(x=3).noted("second")).remarks() == ["first", "second"]


@pytest.mark.parametrize("demands", [(np.nan, 0.5), (0.5, np.nan)])
def test_a_station_without_a_number_fails_its_member(demands):
    stations = [finding("rafter", "bending", Comparison("", TWICE(y=y / 2), UNITY, MECHANICS)) for y in demands]
    assert [check.status for check in collect(stations, ["wind"])] == ["fail"]


@pytest.mark.parametrize("left_over", [0.0, -25.0])
def test_a_demand_on_no_capacity_is_never_met(left_over):
    def use(demand):
        needed, there = (
            given("s_min", "Needed", demand, LENGTH, MECHANICS),
            given("s", "There", left_over, LENGTH, MECHANICS),
        )
        return Comparison("Cover", needed, there, MECHANICS).utilisation

    assert use(75.0) == np.inf
    assert use(np.array([75.0, 0.0])).tolist() == [np.inf, 0.0]
