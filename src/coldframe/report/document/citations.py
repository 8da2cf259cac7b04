"""Sources as a report cites them, and which of them belong with the job's own standard."""

import re

from coldframe.calculation import USER, Source

UNCONFIRMED = "†"
# A standard's name, and a paper's authors and year, wherever they stand in a source's text.
STANDARD = re.compile(
    r"(?:AS/NZS|AS|NZS) \d{4}(?:\.\d)?(?::\d{4})?|EN \d{4,5}(?:-\d+){0,2}(?::\d{4})?|AISI S\d{3}(?:-\d\d)?"
    r"|(?:AISC|ACI|ASCE) \d+(?:-\d\d)?|AISC Design Guide \d+|IBC \d{4}|MBMA[A-Za-z ]* \d{4}"
)
PAPER = re.compile(r"\b[A-Z][a-zà-ž]+(?: (?:&|and) [A-Z][a-zà-ž]+| et al\.)? (?:19|20)\d\d\b")
_FAMILIES = {"AS": "Australasia", "NZS": "Australasia", "EN": "Europe"}
_EITHER = re.compile(rf",? and (?=(?:{STANDARD.pattern}))")
MANUAL = "MBMA Metal Building Systems Manual"
LONG_REMARK = 40  # letters: a longer source of mechanics is given whole only above its working
_YEAR = re.compile(r"(?<=\d):\d{4}")


def is_foreign(name: str, standard: str) -> bool:
    """Whether the standard `name` is of another country than the job's. None is, where the job's is not known."""

    def family(text: str) -> str:
        return _FAMILIES.get(re.split("[ /]", text)[0], "America")

    return bool(standard) and family(name) != family(standard)


def as_it_applies(source: Source, standard: str) -> str:
    """Of a rule that several countries' standards share, only the clause in the job's own."""
    text = str(source)
    if len(pieces := _EITHER.split(text)) == 1 or not (first := STANDARD.search(pieces[0])):
        return text
    opening, pieces[0] = text[: first.start()], pieces[0][first.start() :]
    own = [piece for piece in pieces if not is_foreign(piece, standard)]
    return opening + " and ".join(own) if own and len(own) < len(pieces) else text


def is_borrowed(source: Source, standard: str) -> bool:
    """Whether it is a clause of another country's standard."""
    first = STANDARD.match(as_it_applies(source, standard))
    return first is not None and is_foreign(first[0], standard)


def cite(source: Source, standard: str = "", short: bool = False) -> str:
    """If `short`, without what the references and the assumptions give, such as a standard's year."""
    text = "as specified" if source == USER else as_it_applies(source, standard).replace("the user's", "the engineer's")
    if short:
        text = "coldframe's own rule" if source.is_ours else _YEAR.sub("", text).replace(MANUAL, "MBMA")
        text = "mechanics" if text.startswith("mechanics, ") and len(text) > LONG_REMARK else text
    return text + f"\xa0{UNCONFIRMED}" * (not source.confirmed)
