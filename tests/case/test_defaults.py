"""Every key that a case may leave out has a decision on whether its default can cause a pass.

The decisions are in `defaults/*.toml`, as `key = [decision, reason]` under `[module.Model]`.
For "tried" and "queried", the reason is the code of the notice.
"""

import tomllib
from pathlib import Path
from typing import get_args

from pydantic import BaseModel

from bladefem.case.schema import Inputs
from bladefem.json_schemas import entries_for
from bladefem.results.notice import kinds

DECISIONS = {
    "rule": "The rule, or the standard that the check follows, prescribes the default.",
    "harshest": "No other value could fail a check that the default passes.",
    "no effect": "It enters no check that decides the verdict.",
    "derived": "It is worked out from other input.",
    "numerical": "It steers a method whose error is estimated, and limited.",
    "needed": "Wherever it matters, leaving it out is refused or gives an unresolved check.",
    "listed": "What it describes is reported as not checked.",
    "condition": "The result gives it as a condition that the drawing must meet.",
    "absent": "It adds a feature or a load that most designs lack, and that nobody overlooks.",
    "tried": "A less favourable value is tried, and gives a query if a check then fails.",
    "queried": "It gives a query wherever it could matter.",
}


def decided():
    return {
        f"{module}.{model}.{key}": entry
        for file in Path(__file__).with_name("defaults").glob("*.toml")
        for module, models in tomllib.loads(file.read_text("utf-8")).items()
        for model, keys in models.items()
        for key, entry in keys.items()
    }


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from models_in(argument)


def optional_keys(model=Inputs):
    """Yields the entries that may decide each optional key, its own model's first."""
    for key, field in model.model_fields.items():
        if not field.is_required():
            yield entries_for(model, key)
        for inner in models_in(field.annotation):
            yield from optional_keys(inner)


def test_every_default_has_a_decision():
    known = decided()
    assert sorted({names[0] for names in optional_keys() if not known.keys() & names}) == []


def test_every_decision_is_of_a_key_and_has_its_reason():
    assert decided().keys() - {name for names in optional_keys() for name in names} == set()
    for key, (decision, reason) in decided().items():
        assert decision in DECISIONS and reason, key
        if decision in ("tried", "queried"):
            assert kinds()[reason].level == "query", key
            assert bool(kinds()[reason].if_harmless) or decision == "queried", key
