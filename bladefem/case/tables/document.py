"""The [document] table of the case file: the report's title block."""

import datetime
from typing import Annotated

from pydantic import BeforeValidator

from bladefem.case.tables.base import Table, Text


def _as_text(value: object) -> object:
    """Converts a date or a number to text, and a blank entry to None."""
    if isinstance(value, datetime.date | datetime.time) or type(value) in (int, float):
        return str(value)
    return None if isinstance(value, str) and not value.strip() else value


Entry = Annotated[Text | None, BeforeValidator(_as_text)]


class DocumentTable(Table):
    drawing: Entry = None
    revision: Entry = None
    project: Entry = None
    yard: Entry = None
    hull_number: Entry = None
    author: Entry = None
    date: Entry = None
