"""Sorts a result's figures and tables under the subjects of its checks."""

from dataclasses import dataclass, field

from bladefem.report.subjects import OTHER, TITLES, Subject, subjects_of
from bladefem.results.check import Check, DataTable
from bladefem.results.figure import Figure
from bladefem.results.findings import Findings

_TITLE_OF = {word: title for title, words in TITLES.items() for word in words}
# The topics that no check is named after, by how they start, with the first word of its checks.
_TOPICS = {
    "Ice loads on the blade": "blade",
    "Ice thrust and torque": "blade",
    "Blade failure load": "blade",
    "What if:": "blade",
    "Static strength": "blade",
    "Open-water thickness": "blade",
    "Own loads:": "own_loads",
    "Design torque in ": "shaftline",
    "Thruster:": "thruster",
    "Rudder force and torque": "rudder",
    "Rudder stock and supports": "rudder",
}


@dataclass(frozen=True)
class Chapter:
    subject: Subject
    topics: dict[str, list[Figure]] = field(default_factory=dict)
    tables: list[DataTable] = field(default_factory=list)

    def holds(self, word: str) -> bool:
        """Whether the checks whose ids start with that word belong here."""
        return _title_of(word) == self.subject.title

    def criterion(self, check: Check) -> str:
        """Its equation, unless that is a step of the calculation beneath it."""
        steps = (step for figures in self.topics.values() for step in figures)
        return "" if any(str(step) == check.equation for step in steps) else check.equation


def chapters_of(findings: Findings) -> list[Chapter]:
    subjects = {subject.title: subject for subject in subjects_of(findings)}
    chapters = {
        title: Chapter(subjects.get(title) or Subject(title, [])) for title in (*TITLES, OTHER)
    }
    title, topic = next(iter(subjects), OTHER), None
    for step in findings.figures:
        if step.topic != topic:
            title, topic = _subject_of(step.topic, title, findings), step.topic
        chapters[title].topics.setdefault(step.topic, []).append(step)
    for table in findings.tables:
        chapters[_title_of(table.id)].tables.append(table)
    # These have something to show even without a check.
    shown = {"blade": findings.loads, "thruster": findings.thruster}
    return [
        chapter
        for chapter in chapters.values()
        if chapter.subject.checks
        or chapter.topics
        or chapter.tables
        or any(found and chapter.holds(word) for word, found in shown.items())
    ]


def _title_of(id: str) -> str:
    return _TITLE_OF.get(id.partition(".")[0], OTHER)


def _subject_of(topic: str, before: str, findings: Findings) -> str:
    """A part's figures go under its title. They are written subject by subject, so where the
    title says nothing, or a user's name for a part fits two, the subject before goes on."""
    fitting = [_title_of(word) for start, word in _TOPICS.items() if topic.startswith(start)]
    fitting += [
        _title_of(check.id)
        for check in findings.checks.values()
        if check.title == topic or check.title.startswith(f"{topic}, ")
    ]
    return before if before in fitting or not fitting else fitting[0]
