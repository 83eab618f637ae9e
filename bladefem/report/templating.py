"""Fills the pages' templates, which escape everything that they are given."""

from functools import cache
from typing import Any

import jinja2

from bladefem.report import wording
from bladefem.results.figure import figure
from bladefem.results.findings import Findings


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("bladefem.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["figure"] = figure
    environment.globals["wording"] = wording
    return environment


def render(template: str, **content: Any) -> str:
    return _templates().get_template(template).render(**content)


def summary_html(findings: Findings) -> str:
    return render("notebook.html", result=findings)
