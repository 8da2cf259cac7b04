"""The reader of tables, with Pydantic's strict mode as its peer."""

import pickle
from typing import Annotated, Any

import pydantic
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coldframe.errors import InputError
from coldframe.files.models.help_texts import help_texts
from coldframe.files.models.schema.root import AnalysisTable, RootTable
from coldframe.files.models.schema.sections import SectionTable
from coldframe.files.typed_values import Field, read_as


def annotations(bounds):
    count = Annotated[int, bounds(ge=1, le=3)]
    return [
        *(bool, int, float, str, count, count | None, str | int),
        Annotated[float, bounds(gt=0, lt=2)],
        Annotated[str, bounds(max_length=2)],
        Annotated[list[count], bounds(min_length=1, max_length=2)],
        Annotated[dict[str, Any], bounds(min_length=1)],
        dict[str, list[float]],
    ]


STRICT = pydantic.ConfigDict(strict=True, allow_inf_nan=False)
PEERS = [pydantic.TypeAdapter(annotation, config=STRICT) for annotation in annotations(pydantic.Field)]
NUMBERS = st.sampled_from([0, 1, 2, 3, 4, 0.0, 0.5, 2.0, 10**400, float("nan"), float("-inf")])
VALUES = st.recursive(
    st.none() | st.booleans() | NUMBERS | st.text("1a", max_size=3),
    lambda items: st.lists(items, max_size=3) | st.dictionaries(st.text("ab", max_size=1), items, max_size=2),
    max_leaves=4,
)


@settings(max_examples=300)
@given(VALUES)
def test_it_takes_and_refuses_what_pydantic_does(value):
    for annotation, peer in zip(annotations(Field), PEERS, strict=True):
        try:
            expected = peer.validate_python(value)
        except pydantic.ValidationError:
            with pytest.raises(InputError):
                read_as(annotation, value)
        else:
            assert repr(read_as(annotation, value)) == repr(expected)


def test_an_error_names_the_way_to_its_value():
    with pytest.raises(InputError) as refusal:
        read_as(dict[str, list[list[AnalysisTable]]], {"a": [[{}, {"sway_imperfection": 1}]]}, "top")
    assert str(refusal.value) == "top.a[1][2].sway_imperfection: must be true or false, not '1'"


def test_a_table_knows_its_given_keys_and_shares_no_default():
    one, other = (RootTable.read({"format": 1, "standard": "", "units": "US"}) for _ in range(2))
    assert one.units == "us" and one.joints == {} and one.joints is not other.joints
    copy = pickle.loads(pickle.dumps(one))
    assert copy == other and copy.model_fields_set == {"format", "standard", "units"}
    assert help_texts(RootTable)["units"] == "The units in which results are shown."
    assert not help_texts(SectionTable)["shape"]
