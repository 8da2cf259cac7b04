"""What qualifies a verdict, in the reader's units, for the terminal, the report and the page alike."""

import re
from collections.abc import Iterable

from coldframe.checks.verdicts import Verdict
from coldframe.files.units import reworded
from coldframe.frames.graph import sideless
from coldframe.report.verdicts.summary import words

_BREACH = re.compile(r"([^(]+?), (Eqs?\. [^:]+): (.+ the limit .+)")  # document, equation, what is out of range
_IN_FRAME = re.compile(r"^frame_\d+\.")
_SLIP = re.compile(r"If the bolts slip in their holes, the (?:left |right )?(.+?) moves ([\d.e+]+) mm")
# A last sentence that has a table in brackets, a key with an underscore, or a key with its value.
_ADVICE = re.compile(
    r'(?<=\.) (?=[^.]*\b(?:[Gg]ive|makes)\b)[^.]*(?:\[[\w.]+\]|[a-z]_[a-z]| = (?:"|true|false))[^.]*\.$'
)
MOST_PLACES = 6


def sentences(texts: Iterable[str], system: str) -> list[str]:
    return [reworded(text, system) for text in dict.fromkeys(texts)]


def statements(texts: Iterable[str], system: str) -> list[str]:
    """For a report, whose reader has no model file: without a closing sentence that says which key to give."""
    bare = (_ADVICE.sub("", text) for text in texts)
    return sentences((text.replace("With limit_hole_deformation = true,", "With that limit,") for text in bare), system)


def failures(result: Verdict) -> list[str]:
    """Those that have a reason in place of numbers, such as a mechanism."""
    return list(dict.fromkeys(check.reason for check in result.checks if check.status == "fail" and check.reason))


def unverified(result: Verdict, system: str) -> list[str]:
    """Each with its places. A limit that several equations of one source share is given once."""
    equations: dict[tuple[str, str, str], list[str]] = {}
    for reason, ids in result.doubts.items():
        document, equation, cause = found.groups() if (found := _BREACH.fullmatch(reason)) else ("", "", reason)
        equations.setdefault((_places(ids), cause.rstrip("."), document), []).append(equation)
    lines = (
        f"{places}: {cause}" + (f" [{', '.join([document, *own])}]." if document else ".")
        for (places, cause, document), own in equations.items()
    )
    return sentences(lines, system)


def warnings(result: Verdict, system: str) -> list[str]:
    """Each frame of a building warns of its own bolts' slip. Only the greatest at each kind of place is kept."""
    failed = failures(result)
    slips = {text: found for text in result.warnings if result.model.building and (found := _SLIP.match(text))}
    greatest = {slips[text][1]: text for text in sorted(slips, key=lambda text: float(slips[text][2]))}.values()
    kept = (text for text in result.warnings if text not in failed and (text not in slips or text in greatest))
    return sentences(kept, system)


def tally(result: Verdict) -> str:
    """Such as "warnings (2), not checked (6)"."""
    lists = {
        "unverified": unverified(result, "si"),
        "warnings": warnings(result, "si"),
        "not checked": result.not_checked,
    }
    return ", ".join(f"{name} ({len(items)})" for name, items in lists.items() if items)


def _places(ids: Iterable[str]) -> str:
    """In a building, the place within each frame stands for all the frames."""
    inner = (_IN_FRAME.sub("", name).partition(".")[0] for name in ids)
    places = list(dict.fromkeys(words(sideless(place)) for place in inner))
    more = f" and {len(places) - MOST_PLACES} more" * (len(places) > MOST_PLACES)
    return ", ".join(places[:MOST_PLACES]).capitalize() + more
