"""The title block of the report and the drawings."""

import datetime
from pathlib import Path
from typing import Annotated, Any

from coldframe.errors import InputError
from coldframe.files.models.named_files import file_name
from coldframe.files.models.schema.table import Table, Text
from coldframe.files.text import read_bytes
from coldframe.files.typed_values import BeforeValidator, Field
from coldframe.model import Logo

MAX_LOGO_BYTES = 5_000_000


def _as_written(value: Any) -> Any:
    """A job number, a revision or a date is often typed without quotes."""
    return str(value) if type(value) is int or isinstance(value, datetime.date) else value


Label = Annotated[str, Field(max_length=500), BeforeValidator(_as_written)]


class ProjectTable(Table):
    """The title block of the report and the drawings."""

    name: Text = ""
    """The project's name, where it differs from the title."""
    number: Label = ""
    """The job number, which stands on every page."""
    client: Text = ""
    """For whom the work is done."""
    address: Text = ""
    """The address of the site."""
    company: Text = ""
    """The firm that issues the report."""
    engineer: Text = ""
    """Who designed the structure, and signs for it."""
    registration: Label = ""
    """The engineer's registration or licence number."""
    checker: Text = ""
    """Who checked the design."""
    date: Label = ""
    """The date of issue. Left out, it is the day on which the report is written."""
    revision: Label = ""
    """The revision's letter or number, which stands on every page."""
    logo: Text = ""
    """The name of a PNG or JPEG file with the firm's logo, of at most 5 MB, or 1 MB on the web page."""

    @property
    def texts(self) -> dict[str, str]:
        return {key: text for key, text in vars(self).items() if text and key != "logo"}

    def read_logo(self, folder: Path) -> Logo | None:
        """No result depends on the logo, so one that cannot be read is an error only when it is to be shown."""
        if not self.logo:
            return None
        path = folder / file_name(self.logo, "project.logo")
        try:
            return Logo(path, read_bytes(path, MAX_LOGO_BYTES))
        except InputError as error:
            return Logo(path, fault=error.cause)
