"""Checks that the blade fails before any other part (6.1)."""

from bladefem.results.check import Check


def pyramid_check(checks: list[Check]) -> list[Check]:
    capacities = [(c.capacity, c.title) for c in checks if c.capacity is not None]
    if not capacities:
        return []
    least, weakest = min(capacities)
    note = f"of the parts described, the next to yield is: {weakest}"
    weaker = [title for capacity, title in capacities if capacity < 1]
    if weaker:
        note = f"would yield before the blade breaks: {'; '.join(weaker)}"
    least = max(least, 1e-6)
    return [
        Check(
            id="pyramid",
            title="Strength pyramid",
            clause="6.1",
            status="fail" if weaker else "info",
            value=least,
            limit=1,
            utilisation=1 / least,
            note=note,
        )
    ]
