"""Adds to a result of an earlier release the data that it recorded only in words.

Those releases wrote fixed phrases, so this is the one place where words are matched.
"""

from typing import Any

_NEEDED_APPROVAL = ("propeller.bollard_speed_rpm = ", "rules.immersion = as-printed uses")


def upgraded(content: dict[str, Any]) -> dict[str, Any]:
    notices = [
        {
            "code": "earlier_release",
            "level": "warning",
            "subject": "case",
            "message": warning,
            "needs_approval": str(warning).startswith(_NEEDED_APPROVAL)
            or "true design value" in str(warning),
        }
        for warning in content["warnings"]
    ]
    for check in content["checks"].values():
        check["is_given"] = check.get("note", "").startswith("as stated")
    for step in content["figures"]:
        if step["symbol"] == "R (fillet)" and content.get("blade"):
            content["blade"]["assumed_fillet_radius_m"] = step["value"] / 1000
    return content | {"notices": notices}
