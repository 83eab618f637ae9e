"""The grades, against the rule's table."""

from bladefem.rules.materials import GRADES, mean_fatigue_strength


def test_table_15():
    protected = {name: mean_fatigue_strength(grade, True) for name, grade in GRADES.items()}
    assert list(protected.values()) == [84, 84, 120, 113, 144, 156, 156, 168, 132]
    assert mean_fatigue_strength(GRADES["12Cr1Ni"], False) == 114
    assert [grade.a for grade in GRADES.values()] == [0.1] * 4 + [0.05] * 5
