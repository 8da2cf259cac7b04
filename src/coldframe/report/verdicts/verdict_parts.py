"""What opens and closes the report of any verdict."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from coldframe.calculation import Calculation
from coldframe.checks.verdicts import FrameVerdict, Verdict
from coldframe.report.document import small_print
from coldframe.report.document.blocks import Banner, Block, Document, Heading, Paragraph, listed
from coldframe.report.document.working import Workings
from coldframe.report.verdicts import summary
from coldframe.report.verdicts.calculations import every_check
from coldframe.report.verdicts.criteria import combination_code
from coldframe.report.verdicts.parts import OUR_RULE, Part, is_by_our_rule, part_table
from coldframe.report.verdicts.references import other_rules, references, sources_used

FIRST_REASONS = 2  # that the first page has room for
# Among the warnings, these ask nothing of the engineer. The schedule and the steps say the same.
_SCHEDULED, _NOTE = "with the catalogue's nominal dimensions", "The section is class"
_OF_A_RULE = ", in place of ", "No rule of this standard"  # and these are assumptions
CATALOGUE = "Sections from a catalogue have its nominal dimensions and steel, as they are scheduled."
ATTENTION = "Findings for the engineer"
CANNOT_BE_ASSEMBLED = "The drawings show that it cannot be assembled as it stands"


def document(result: Verdict, subject: str, front: tuple[Block, ...]) -> Document:
    model = result.model
    return Document(
        title=model.title,
        subject=subject,
        front=front,
        project=model.project,
        inputs=(model.path,),
        signed=True,
        status=result.status,
    )


def with_findings(front: Iterable[Block], body: Iterable[Block]) -> tuple[Block, ...]:
    """The first page, with what only the slower chapters find out: that the parts do not go together."""
    if not any(isinstance(own, Heading) and own.text == CANNOT_BE_ASSEMBLED for own in body):
        return tuple(front)
    line = f"{CANNOT_BE_ASSEMBLED}: see “{ATTENTION}”."
    return tuple(replace(own, lines=(*own.lines, line)) if isinstance(own, Banner) else own for own in front)


def banner(result: Verdict, system: str) -> Banner:
    return Banner(result.status, tuple(summary.banner_lines(result, system)))


def leading(result: Verdict, parts: Sequence[Part], system: str, conditions: Iterable[str] = ()) -> Iterator[Block]:
    """Each part's utilisation, and the chief of the small print, with any more `conditions`."""
    yield from left_out(result)
    if parts:
        yield part_table(parts)
    if reasons := small_print.unverified(result, system):
        more = (f"And {len(reasons) - FIRST_REASONS} more.",) * (len(reasons) > FIRST_REASONS)
        yield from listed("Unverified", (*reasons[:FIRST_REASONS], *more), 3, small=True)
    yield from listed("Before signing", _conditions(result, parts, system, conditions), 3, small=True)


def _conditions(result: Verdict, parts: Sequence[Part], system: str, more: Iterable[str]) -> Iterator[str]:
    """What a reader of the first page alone must know."""
    ours = [part.name.lower() for part in parts if any(is_by_our_rule(own.check) for own in part.kinds)]
    if ours:
        marked = any(is_by_our_rule(part.governing.check) for part in parts)
        governs = f" {OUR_RULE} marks where one governs." * marked
        named = " and ".join(filter(None, (", ".join(ours[:-1]), ours[-1])))
        yield f"Some checks of the {named} are by coldframe's own rules, which the assumptions list.{governs}"
    yield from more
    warnings = small_print.statements(_warnings(result, system), "si")
    room = 0 if result.doubts else FIRST_REASONS
    yield from warnings[:room]
    if left := len(warnings[room:]):
        yield f"“{ATTENTION}” has {left}{' more' * bool(room)} warning{'s' * (left > 1)}."
    yield "A utilisation of up to 1.00 passes. Read the assumptions, and the list of what is not checked."


def left_out(result: Verdict) -> Iterator[Block]:
    """An unstable combination has no forces, so the parts' results say nothing of it."""
    combinations = result.combinations if isinstance(result, FrameVerdict) else {}
    if lost := [name for name, own in combinations.items() if not own.members]:
        rest = " The results for the parts hold only for the other combinations."
        some = len(lost) < len(combinations)
        yield Paragraph(
            f"No part could be checked under {' or '.join(lost) if some else 'any combination'}.{rest * some}"
        )


def findings(result: Verdict, system: str, more: Iterable[Block] = ()) -> Iterator[Block]:
    """What fails, what is unverified and the warnings. With none of them there is no chapter."""
    blocks = [
        *listed("Failures", small_print.failures(result), 3),
        *left_out(result),
        *listed("Unverified", small_print.unverified(result, system), 3, small=True),
        *more,
        *listed("Warnings", small_print.statements(_warnings(result, system), "si"), 3, small=True),
    ]
    yield from [Heading(ATTENTION), *blocks] if blocks else ()


def _warnings(result: Verdict, system: str) -> list[str]:
    quiet = (_SCHEDULED, _NOTE, *_OF_A_RULE)
    return [text for text in small_print.warnings(result, system) if not any(words in text for words in quiet)]


def _assumptions(result: Verdict, topics: Mapping[str, Sequence[str]], said: str, system: str) -> Iterator[Block]:
    """Each once, under the first topic that has it, and then the rest. Those within the text `said` are left out."""
    rules = [text for text in result.warnings if any(words in text for words in _OF_A_RULE)]
    named = [CATALOGUE] * any(_SCHEDULED in text for text in result.warnings)
    every = chain(*topics.values(), result.assumptions, rules, named)
    rest = {text: None for text in every if text not in said}
    for topic, texts in topics.items():
        own = [text for text in texts if text in rest]
        rest = {text: None for text in rest if text not in own}
        yield from listed(topic, small_print.statements(own, system), 2, small=True)
    last = "The other parts" if topics else "The loads and the analysis"
    yield from listed(last, small_print.statements(rest, system), 2, small=True)


def scope(result: Verdict, system: str, parts: Sequence[Part] = ()) -> Iterator[Block]:
    """All the small print together, for the page. The rules of `parts` that are not the standard's come last."""
    yield Heading("Scope")
    yield from listed("Failures", small_print.failures(result))
    yield from listed("Unverified", small_print.unverified(result, system))
    yield from listed("Warnings", asking := _warnings(result, system))
    yield from listed("Not checked", small_print.sentences(result.not_checked, system))
    yield from listed("Assumed", small_print.sentences(result.assumptions, system))
    yield from listed("Notes", (own for own in small_print.warnings(result, system) if own not in asking))
    yield from other_rules(sources_used(parts, {}), result.model.standard.name)


def closing(
    result: Verdict,
    parts: Sequence[Part],
    workings: Workings,
    others: dict[str, Iterable[Calculation]] | None = None,
    topics: Mapping[str, Sequence[str]] = {},
) -> Iterator[Block]:
    """Assumptions, what is not checked and references.

    `others` are calculations that count beside the checks. `topics` sorts the assumptions under headings.
    """
    uses, standard = sources_used(parts, others or {}), result.model.standard.name
    evidence = " ".join(source.evidence for source in uses)
    assumed = [*_assumptions(result, topics, evidence, workings.system), *other_rules(uses, standard)]
    yield from [Heading("Assumptions"), *assumed] if assumed else ()
    yield from listed("Not checked", small_print.statements(result.not_checked, workings.system), 1, small=True)
    yield from references(uses, standard, [combination_code(result.model)])
    if workings.full and parts:
        yield from every_check(parts, workings)
