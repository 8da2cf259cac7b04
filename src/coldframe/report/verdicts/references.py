"""What a verdict rests on: the rules that are not its standard's, and the documents that it cites."""

import re
from collections.abc import Iterable, Iterator, Sequence

from coldframe.calculation import Calculation, Source
from coldframe.report.document.blocks import Block, Facts, Heading, Paragraph, Table
from coldframe.report.document.citations import MANUAL, PAPER, STANDARD, UNCONFIRMED, as_it_applies, is_borrowed
from coldframe.report.verdicts.bibliography import TITLES
from coldframe.report.verdicts.parts import Part

Uses = dict[Source, dict[str, dict[str, None]]]  # by source and then by the title of a check, the parts that use it
MOST_NAMED = 4  # of the checks that one document serves
NO_EVIDENCE = "The manual gives its basis and its limits."
SHELL = (
    " A shell model is a nonlinear finite element model that is loaded to failure, and “rule over shell” is the "
    "rule's nominal strength divided by that model's."
)
_EDITION = re.compile(r"(?::\d{4}|(?<=\d)-\d\d)$")


def sources_used(parts: Sequence[Part], others: dict[str, Iterable[Calculation]]) -> Uses:
    """Those of each kind of check in each part, and of the `others` that count, such as the loads, by their name."""
    uses: Uses = {}

    def note(source: Source, title: str, name: str) -> None:
        uses.setdefault(source, {}).setdefault(title, {})[name] = None

    def walk(calculations: Iterable[Calculation], name: str, met: set[Calculation], title: str = "") -> None:
        for calculation in calculations:
            for step in calculation.walk(met.__contains__):
                met.add(step)
                note(step.rule.source, title or step.rule.title, name)

    for part in parts:
        met: set[Calculation] = set()
        limits = {own.check.place: own for own in part.checks if own.is_deflection}  # each place may have its own
        for own in (found for placed in (*part.kinds, *limits.values()) if (found := placed.check.comparison)):
            walk((own.demand, own.capacity), part.name, met, own.title)
            note(own.source, own.title, part.name)
    for name, calculations in others.items():
        walk(calculations, name, set())
    return uses


def other_rules(uses: Uses, standard: str) -> Iterator[Block]:
    """Ours with their evidence, then the papers', and then the clauses that are borrowed from other countries."""
    own: dict[tuple[str, str], list[Source]] = {}
    for source in uses:
        if source.is_ours:
            own.setdefault((source.clause, source.evidence or NO_EVIDENCE), []).append(source)
    if own:
        yield Heading("Rules that are coldframe's own", 2)
        text = f"These are not rules of {standard}. The engineer who signs must accept them."
        yield Paragraph(text + SHELL * any("rule over shell" in evidence for _, evidence in own), quiet=True)
    said, rows = set[str](), list[tuple[str, ...]]()
    for (name, evidence), sources in own.items():
        basis = "Its evidence is above." if evidence in said else evidence
        rows.append((name[:1].upper() + name[1:], f"Used for: {_parts(uses, sources)}. {basis}"))
        said |= {evidence} - {NO_EVIDENCE}
    if rows:
        yield Table(("Rule", "Where it is used, and its evidence"), rows)
    if papers := [source for source in uses if PAPER.match(source.document) and not STANDARD.search(source.clause)]:
        yield Heading("Rules from published research", 2)
        text = "The standard has no rule for these. Each step shows the range in which its rule holds."
        yield from (Paragraph(text, quiet=True), _table(uses, papers, standard))
    if borrowed := [source for source in uses if is_borrowed(source, standard)]:
        yield Heading("Rules borrowed from other standards", 2)
        text = (
            "Where no rule of this job's own standards could be found and confirmed, another's is used. "
            "It is an assumption that it applies here."
        )
        yield from (Paragraph(text, quiet=True), _table(uses, borrowed, standard))


def _table(uses: Uses, sources: Sequence[Source], standard: str) -> Table:
    """A row for each document."""
    by_document: dict[str, list[Source]] = {}
    for source in sources:
        first = STANDARD.match(source.document) or PAPER.match(source.document)
        by_document.setdefault(first[0] if first else source.document, []).append(source)
    rows: list[tuple[str, ...]] = []
    for document, own in by_document.items():
        titles = list(dict.fromkeys(_lowered(title.partition(",")[0]) for source in own for title in uses[source]))
        what = "; ".join(titles[:MOST_NAMED]) + "; and others" * (len(titles) > MOST_NAMED)
        rows.append((document.replace(MANUAL, "MBMA"), _clauses(own, document, standard), what, _parts(uses, own)))
    return Table(("Document", "Clauses", "In the checks of", "Parts"), rows)


def _clauses(sources: Iterable[Source], document: str, standard: str) -> str:
    """Without the remarks that follow them."""
    texts = (as_it_applies(source, standard).removeprefix(document).lstrip(", ") for source in sources)
    bare = (re.split(r"; | \((?:opening|closing)|, (?!Eq|\d)", text)[0] for text in texts)
    return "; ".join(sorted(set(filter(None, bare))))


def _parts(uses: Uses, sources: Iterable[Source]) -> str:
    names = (name for source in sources for parts in uses[source].values() for name in parts)
    return ", ".join(map(_lowered, dict.fromkeys(names)))


def _lowered(text: str) -> str:
    return text[:1].lower() + text[1:]


def references(uses: Iterable[Source], standard: str, also: Iterable[str] = ()) -> Iterator[Block]:
    """Each document once, under the fullest of the names by which it is cited. `also` are more names."""
    sources = [source for source in uses if "user's" not in source.document]
    texts = [standard, *also, *(as_it_applies(own, standard) for own in sources if not own.is_ours)]
    texts += [own.clause for own in sources if own.is_ours]
    standards: dict[str, str] = {}
    for name in (name for text in texts for name in STANDARD.findall(text)):
        bare = _EDITION.sub("", name)
        standards[bare] = max(standards.get(bare, ""), name, key=len)
    texts += [own.evidence for own in sources]
    papers = {name for text in texts for name in PAPER.findall(STANDARD.sub("", text).replace(MANUAL, ""))}
    named = [*sorted(standards.items()), *((name, name) for name in sorted(papers))]
    yield Heading("References")
    unconfirmed: dict[str, list[Source]] = {}
    for source in (own for own in sources if not own.confirmed):
        first = STANDARD.match(text := as_it_applies(source, standard))
        unconfirmed.setdefault(first[0] if first else text, []).append(source)
    if unconfirmed:
        each = (f"{name} ({_clauses(own, name, standard)})" for name, own in sorted(unconfirmed.items()))
        text = "These could not be confirmed against a copy of their source, so compare them with yours"
        yield Paragraph(f"{UNCONFIRMED} {text}: {', '.join(each).replace(' ()', '')}.", quiet=True)
    yield Facts(
        tuple((name.replace(MANUAL, "MBMA"), f"{TITLES[bare]}." if bare in TITLES else "") for bare, name in named)
    )
