"""What a reader sees is read back from the MathML, by a reader written here, and worked out again."""

import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from report_models import EXAMPLES, result

from coldframe import formula
from coldframe.calculation import MECHANICS, Calculation, Range, Rule, Source
from coldframe.kinds import FORCE, LENGTH, MODULUS, MOMENT, NUMBER, STRESS, UNIT_WEIGHT
from coldframe.report.document.html import fragment, mathml
from coldframe.report.document.maths import symbol
from coldframe.report.document.one_line import on_one_line
from coldframe.report.document.working import MOST_STEPS, Workings
from coldframe.standards.own_rules.expression import parse
from coldframe.standards.own_rules.user_rule import UserRange, UserRule

KIP, INCH = 4448.2216152605, 25.4
BASE = {"": 1, "mm": 1, "m": 1e3, "N": 1, "kN": 1e3, "MPa": 1, "rad": 1, "kg": 1, "lb": 0.45359237}
BASE |= {"in": INCH, "ft": 12 * INCH, "kip": KIP, "ksi": KIP / INCH**2}
SIGNS = {"−": "-", "×": "*", "≤": "<=", "≥": ">=", "≠": "!=", "√": "sqrt", "^": "**"}
NAMES = {"min": min, "max": max, "ln": math.log, "π": math.pi, "inf": math.inf}
NAMES |= {name: getattr(math, name) for name in ("sqrt", "exp", "sin", "cos", "tan")}


def size_of(unit):
    def product(text):
        parts = (re.fullmatch(r"(\w*?)([²³⁴⁶]?)", part).groups() for part in text.split("·"))
        return math.prod(BASE[name] ** {"": 1, "²": 2, "³": 3, "⁴": 4, "⁶": 6}[power] for name, power in parts)

    over, _, under = unit.partition("/")
    return product(over) / product(under)


def python(node):
    parts, text = [python(child) for child in node], node.text or ""
    if node.tag == "mrow" and parts[:1] == ["|"]:
        return f"abs({''.join(parts[1:-1])})"
    if node.tag == "msub":
        return f"v[{(node[0].text, node[1].text)!r}]"
    if node.tag == "mi" and text not in SIGNS:
        return text if text in NAMES else f"v[{(text, '')!r}]"
    if node.tag == "msup" and len(node[0]) > 1:  # an exponent is read as belonging to what stands just before it
        assert node[0][0].tag == "mo", "a compound base needs brackets"
    forms = {"mfrac": "(({})/({}))", "msup": "{}**({})", "msqrt": "sqrt({})", "mspace": "*", "mtext": ""}
    if node.tag in forms:
        return forms[node.tag].format(*parts)
    return SIGNS.get(text, text).replace("∞", "inf") + "".join(parts)


def sides(line):
    """Each side of an equation as Python, with its unit."""
    for side in ElementTree.fromstring(f"<a>{mathml(line)}</a>".replace("&nbsp;", "").replace("<wbr>", "")):
        units = [node.text for term in side for node in term if node.tag == "mtext"]
        yield python(side).removeprefix("="), "".join(units)


def read(text, values=None):
    return eval(text, {**NAMES, "v": values})


def assert_reads_true(step, shown):
    """As the full report sets it, and on one line as the short one does."""
    _assert_reads_true(step, shown)
    _assert_reads_true(step, replace(shown, equation=on_one_line(shown.equation)))


def _assert_reads_true(step, shown):
    _, *rest = sides(shown.equation)
    values = {symbol(name)[1:]: value for name, value in step.input_values().items()}
    unit, value = "", approx(step.value, rel=1e-3, abs=1e-12)
    for text, own in reversed(rest):  # numbers go in with the units of the first result after them
        unit = own or unit
        if "v[" in text:
            assert read(text, values) == approx(step.value, rel=1e-9), step.rule.formula
        else:
            assert read(text) * size_of(unit) == value, step.rule.formula
    if len(formula.variables(step.rule.formula or "0")) > 1 and " if " not in step.rule.formula:
        assert len(rest) >= 3, f"{step.rule.formula} has no numbers put in"
    for condition in dict(shown.details).get("since", ()):
        halves = re.split(r"(<=|>=|!=|<|>)", "§".join(text for text, _ in sides(condition)))
        if len(halves) == 3:
            left, right = halves[0].split("§"), halves[2].split("§")
            assert read(left[0] + halves[1] + right[0], values)
            assert read(left[-1] + halves[1] + right[-1])


def calculations(own):
    if hasattr(own, "sections"):
        return [strength for summary in own.sections.values() for strength in summary.calculations.values()]
    pairs = [(check.comparison.demand, check.comparison.capacity) for check in own.worst.values() if check.comparison]
    return [part for pair in pairs for part in pair] + [
        c for supplement in own.asides for c in supplement.calculations.values()
    ]


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("name", [*sorted(path.stem for path in EXAMPLES.glob("*.toml")), "aisi", "eurocode"])
def test_every_formula_and_its_numbers_give_the_value_shown(name, system):
    try:
        own = result(name)
    except ValueError:
        pytest.skip("this example is for another command")
    workings, seen = Workings(system), set()
    for step in (step for calculation in calculations(own) for step in calculation.steps()):
        key = step.rule.formula, step.value
        if key not in seen and "as before" not in (shown := workings.of(step).steps[-1]).source:
            seen.add(key)
            assert_reads_true(step, shown)
    assert len(seen) > 10


def shown(calculation, system="si"):
    step = Workings(system).of(calculation).steps[-1]
    assert_reads_true(calculation, step)
    return list(sides(step.equation))[1:]


def test_an_empirical_rule_keeps_its_own_units():
    rule = Rule("M", "", "100 * a**0.9 * t**2", MOMENT, MECHANICS, a=LENGTH, t=LENGTH)
    _, numbers, own, converted = shown(rule(a=254.0, t=3.0), "us")
    assert (numbers[0], own[1], converted[1]) == ("100*254**(0.9)*3**(2)", "N·mm", "kip·ft")


def test_a_consistent_rule_takes_the_readers_units():
    rule = Rule("V", "", "3 * d * t * f", FORCE, MECHANICS, d=LENGTH, t=LENGTH, f=STRESS)
    assert shown(rule(d=12.7, t=2.54, f=60 * KIP / INCH**2), "us")[1:] == [("3*0.5*0.1*60", ""), ("9", "kip")]


def test_a_power_within_a_power_is_not_flattened_on_one_line():
    """Two levels of superscripts on a line of text would run together, and 1.5 squared would read as 1.52."""
    step = Workings("si").of(Rule("k", "", "0.658 ** (x**2)", NUMBER, MECHANICS)(x=1.5)).steps[0]
    assert [text for text, _ in sides(on_one_line(step.equation))][2] == "0.658**(1.5**(2))"


def test_symbols_read_as_the_standards_write_them():
    assert [symbol(name)[1:] for name in ("C_pi", "k_phi", "lambda_bar")] == [("C", "pi"), ("k", "ϕ"), ("λ̄", "")]
    rule = Rule("f", "Stress, with t_m the member's", "A_g * x", NUMBER, MECHANICS)
    workings = Workings("si")
    first, second = (fragment([workings.of(rule(A_g=2.0, x=x))]) for x in (1.0, 2.0))
    assert "<i>t</i><sub>m</sub>" in first and "(gross area)" in first and "(gross area)" not in second


def test_a_guard_is_shown_only_where_it_is_reached_and_rounding_error_is_zero():
    net = Rule("b", "", "max(a - c, 0.001)", LENGTH, MECHANICS, a=LENGTH, c=LENGTH)
    assert shown(net(a=50.8, c=25.4), "us")[1:] == [("2-1", ""), ("1", "in")]
    assert shown(net(a=1.0, c=2.0))[1][0] == "max(1-2,0.001)"
    stress = Rule("f", "", "M / Z", STRESS, MECHANICS, M=MOMENT, Z=MODULUS)
    assert shown(stress(M=3e-11, Z=1e3))[-1] == ("0", "MPa")


@pytest.mark.parametrize(("system", "numbers"), [("si", "24*1.524**(2)*0.762"), ("us", "0.1528*5**(2)*2.5")])
def test_a_footing_is_worked_in_metres_or_feet(system, numbers):
    weight = Rule("W", "", "gamma * B**2 * D", FORCE, MECHANICS, gamma=UNIT_WEIGHT, B=LENGTH, D=LENGTH)
    assert shown(weight(gamma=24e-6, B=1524.0, D=762.0), system)[1][0] == numbers


def test_the_short_report_does_not_work_the_resistance_to_an_action_that_is_zero():
    base = Rule("R_0", "Base", "2 * a", NUMBER, MECHANICS)(a=1.0)
    resistance = Rule("R", "Resistance", "3 * R_0", NUMBER, MECHANICS)(R_0=base)
    use = Rule("u", "Use", "0.5 + M / R", NUMBER, MECHANICS)
    titles = [[step.title for step in Workings("si", full=False).of(use(M=M, R=resistance)).steps] for M in (0.0, 1.0)]
    assert titles == [["Resistance", "Use"], ["Base", "Resistance", "Use"]]


def test_a_cap_does_not_hide_a_constant_with_a_unit():
    rule = Rule("k", "", "min(1, 30 / t)", NUMBER, MECHANICS, t=LENGTH)
    assert shown(rule(t=25.4), "us")[1][0] == "min(1,((30)/(25.4)))"


def test_more_figures_are_shown_where_four_would_mislead():
    difference = Rule("e", "", "a - b", LENGTH, MECHANICS, a=LENGTH, b=LENGTH)
    assert shown(difference(a=100.0123, b=100.0))[1][0] == "100.0123-100"
    branch = Rule("k", "", "1 if x <= 0.776 else 2 * x", NUMBER, MECHANICS)
    assert shown(branch(x=0.776001))[:2] == [("2*v[('x', '')]", ""), ("2*0.776001", "")]


EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b", "c", "2", "1.5"]),
    lambda part: (
        st.builds("({} {} {})".format, part, st.sampled_from("+-*/"), part)
        | st.builds(str.format, st.sampled_from(["(-{})", "({}**2)", "abs({})", "max({}, b)", "sqrt(abs({}))"]), part)
        | st.builds("({} if a < b or c > 0 else {})".format, part, part)
    ),
    max_leaves=8,
)


@given(st.lists(EXPRESSIONS, min_size=5, max_size=5), st.sampled_from([-3.7e7, -1.3, 2.1e-6, 5.3]))
def test_brackets_keep_the_meaning_of_any_formula(texts, a):
    for text in texts:
        try:
            step = Rule("y", "", text, NUMBER, MECHANICS)(a=a, b=0.731, c=-4.19e6)
        except ZeroDivisionError:
            continue
        assert_reads_true(step, Workings("si").of(step).steps[-1])


def test_a_users_rule_is_shown_without_being_compiled():
    bounds = (UserRange("t / 0.125", 1, 2, basis="cases"),)
    rule = UserRule("mine", "M", MOMENT, parse("k * t^2.125"), {"k": 9e5}, {"t": LENGTH}, bounds, {}, {})
    before = formula.compiled.cache_info()
    step = rule(t=3.0)
    assert shown(step)[1][0] == "900000*3**(2.125)"
    assert "cases it was fitted to" in fragment([Workings("us").of(step)])
    assert formula.compiled.cache_info() == before


def test_a_formula_that_does_not_give_its_value_gets_no_numbers():
    step = Calculation(Rule("y", "", "2 * x", NUMBER, MECHANICS), 7.0, {"x": 3.0})
    assert [text for text, _ in sides(Workings("si").of(step).steps[0].equation)][-1:] == ["7"]
    assert "×" not in fragment([Workings("si").of(step)])


def test_a_step_shows_its_breach_and_an_unconfirmed_clause():
    source = Source("Code", "1.2", confirmed=False)
    step = Rule("k", "", "2 * t", LENGTH, source, (Range("t", 1, 2, LENGTH),), t=LENGTH)(t=3.0)
    own = Workings("si").of(step).steps[0]
    assert own.source == "Code, 1.2\xa0†"
    assert "t = 3 mm is over the limit" in own.reasons[0]


def test_like_values_from_different_inputs_are_different_steps():
    rule, workings = Rule("y", "", "a * b", NUMBER, MECHANICS), Workings("si")
    numbers = [workings.of(rule(a=a, b=b)).steps[0].number for a, b in ((2, 3), (3, 2), (2, 3))]
    assert numbers == [1, 2, 1]


def test_the_short_report_gives_the_deepest_steps_of_a_long_calculation_as_values():
    step = Rule("x", "", "a", NUMBER, MECHANICS)(a=0.0)
    for _ in range(2 * MOST_STEPS):
        step = Rule("x", "", "a + 1", NUMBER, MECHANICS)(a=step)
    assert len(Workings("si").of(step).steps) == 2 * MOST_STEPS + 1
    first, *others = Workings("si", full=False).of(step).steps
    assert len(others) == MOST_STEPS - 1
    assert first.brief and "full report" in first.details[0][0]
    assert list(sides(first.equation))[-1][0] == str(MOST_STEPS + 1)
