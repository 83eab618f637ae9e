"""The command that prints a JSON Schema."""

import sys

from bladefem.errors import InputError
from bladefem.json_schemas import as_text, case_schema, results_schema

SCHEMAS = {"case": case_schema, "results": results_schema}


def schema(kind: str) -> None:
    if kind not in SCHEMAS:
        raise InputError(f"there is no schema {kind!r}; name {' or '.join(SCHEMAS)}")
    sys.stdout.write(as_text(SCHEMAS[kind]()))
