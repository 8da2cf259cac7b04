"""A hook for MkDocs. The pages write symbols as f_y and t^1.5, so that they read as plain text; the site sets them."""

import html
import re
from textwrap import dedent
from typing import Any

_FENCE_OR_FORMULA = re.compile(r"^```.*?^```$|(?<=\n\n)((?: {4}\S[^\n]* = [^\n]*\n)+)", re.MULTILINE | re.DOTALL)
_MARKUP = re.compile(r"(<pre.*?</pre>|<code.*?</code>|<!--.*?-->|<[^>]*>)", re.DOTALL)
_POWER = re.compile(r"\^([−-]?(?:\d+(?:\.\d+)?|[A-Za-z](?:_\w+)?)|\([^()]*\))")
_SUBSCRIPT = re.compile(r"(?<![^\W\d])(GC|[^\W\d_])_([A-Za-z\dα-ω]+(?:,[A-Za-z\d]+)?)(?![A-Za-z\d_])")


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    """An indented equation becomes a paragraph, in which symbols can be set and a long line can wrap."""

    def paragraph(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        return f'<div class="formula">{html.escape(dedent(found[1]).strip())}</div>\n'

    return markdown if page.url.startswith("reference/") else _FENCE_OR_FORMULA.sub(paragraph, markdown)


def on_page_content(content: str, **_: Any) -> str:
    pieces = _MARKUP.split(content)
    pieces[::2] = map(_set, pieces[::2])
    return "".join(pieces)


def _set(text: str) -> str:
    return _SUBSCRIPT.sub(r"\1<sub>\2</sub>", _POWER.sub(r"<sup>\1</sup>", text))
