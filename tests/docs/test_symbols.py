"""The site sets the pages' plain symbols, and leaves keys and code alone."""

import runpy
from pathlib import Path
from types import SimpleNamespace

HOOK = runpy.run_path(str(Path(__file__).parents[2] / "docs/set_symbols.py"))


def test_symbols_are_set_but_not_keys_code_or_links():
    kept = '<a href="a_b.html">soil_bearing</a> <code>M_t</code> n_m_x'
    assert (
        HOOK["on_page_content"](f"K_c,e, f_y t^−1.5 {kept}")
        == f"K<sub>c,e</sub>, f<sub>y</sub> t<sup>−1.5</sup> {kept}"
    )


def test_an_indented_equation_is_a_formula_unless_it_is_fenced():
    fenced = "```python\nif a:\n\n    b = 1\n```\n"
    made = HOOK["on_page_markdown"](f"So\n\n    a = b < c\n\n{fenced}", SimpleNamespace(url="theory/bolts.html"))
    assert made == f'So\n\n<div class="formula">a = b &lt; c</div>\n\n{fenced}'
