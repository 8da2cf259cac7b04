"""A joint's `rules`: files from `coldframe calibrate` that replace published rules."""

from collections.abc import Mapping
from typing import Annotated, Any

from coldframe.errors import InputError
from coldframe.files.models.named_files import file_name
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.table import Table, Text
from coldframe.files.rule_file import read_rule
from coldframe.files.typed_values import BeforeValidator
from coldframe.joints.tested import REDUCTION_INPUTS, RESISTANCE_INPUTS
from coldframe.kinds import MOMENT, NUMBER, Kind
from coldframe.standards.own_rules.user_rule import UserRule


def both_senses(value: Any) -> Any:
    return value if isinstance(value, dict) else {"opening": value, "closing": value}


class RuleSenses(Table):
    opening: Text | None = None
    """The rule file for a moment that puts the inside face in tension."""
    closing: Text | None = None
    """The rule file for a moment that puts the inside face in compression."""


class OwnRules(Table):
    reduction: Text | None = None
    """The rule file for the factor on the member's moment beside the bolts."""
    resistance: Annotated[RuleSenses, BeforeValidator(both_senses)] | None = None
    """The rule file for the nominal moment of all the plates: one file, or { opening, closing }."""

    def build(self, context: Context) -> tuple[UserRule | None, ...]:
        """The rules for the reduction, and for the resistance as the joint opens and closes."""
        senses = self.resistance or RuleSenses()
        return (
            _read(self.reduction, "reduction", NUMBER, REDUCTION_INPUTS, context),
            _read(senses.opening, "resistance", MOMENT, RESISTANCE_INPUTS, context),
            _read(senses.closing, "resistance", MOMENT, RESISTANCE_INPUTS, context),
        )


def _read(name: str | None, key: str, kind: Kind, offered: Mapping[str, Kind], context: Context) -> UserRule | None:
    if name is None:
        return None
    path = context.folder / file_name(name, key, "a rule file")
    try:
        rule = read_rule(path)
        rule.refuse_unless_fits(kind, offered)
        rule.factor(context.standard.name)
    except InputError as error:
        raise InputError(str(error), key) from None
    return rule
