"""Materials, starting air, fastenings and ice boxes."""

from bladefem.checks.ship_systems.run import check_systems, to_confirm

__all__ = ["check_systems", "to_confirm"]
