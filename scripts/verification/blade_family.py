"""A seeded family of made-up blades, from ordinary to awkward."""

from pathlib import Path

import numpy as np

from bladefem.geometry.blade import Blade, Offsets, Outline

X_C = np.array([0, 0.005, 0.0125, 0.025, 0.05, 0.075, *np.linspace(0.1, 0.95, 18), 0.975, 1])


def family_blade(seed: int) -> Blade:
    random = np.random.default_rng(seed)
    count = 2 + seed % 6
    diameter = {0: 0.3, 1: 10.0}.get(seed, float(np.exp(random.uniform(np.log(0.3), np.log(10)))))
    hub = random.uniform(0.17, 0.36)
    r_R = np.array([*np.linspace(hub, 0.9, 11), 0.925, 0.95, 0.975, 0.99, 1])
    span = (r_R - hub) / (1 - hub)

    tip_chord = (0, 0.3, 0.85)[seed // 2 % 3]  # round, cut off, square
    outline = (0.7 + 0.6 * span) * np.sqrt(1 - (1 - (tip_chord / 1.3) ** 2) * span**3.5)
    widest = random.uniform(0.16, 0.5)
    chord = outline / outline.max() * widest * diameter
    pitch = random.uniform(0.6, 1.4) * diameter * (1 - 0.5 * (r_R - 0.7) ** 2)
    tip_skew = 60 if seed % 7 == 3 else random.uniform(0, 50)
    skew = np.radians(tip_skew) * (1.4 * span**2 - 0.4 * span)
    rake = np.tan(np.radians(random.uniform(-5, 15))) * (r_R - hub) * diameter / 2

    root, tip = random.uniform(0.04, 0.065), random.uniform(0.004, 0.011)
    thickness = (tip + (root - tip) * (1 - span) ** random.uniform(1, 1.3)) * diameter
    edge = (0, 0.15, 0.6)[random.integers(3)] * tip * diameter  # sharp, thin, blunt
    shape = X_C**0.55 * (1 - X_C) ** 0.8
    sections = edge + np.outer(thickness - edge, shape / shape.max())
    camber = np.outer(random.uniform(0, 0.03) * chord, 4 * X_C * (1 - X_C))
    return Blade(
        diameter,
        hub,
        count,
        bool(seed % 2),
        Outline(r_R, chord, pitch, skew, rake),
        Offsets(r_R, X_C, sections, camber),
    )


def write_family_case(folder: Path, seed: int) -> Path:
    """The blade as the files that a user would have."""
    blade = family_blade(seed)
    outline, offsets, D = blade.outline, blade.offsets, blade.diameter
    folder.mkdir(parents=True, exist_ok=True)
    r_R, x_c = np.meshgrid(offsets.r_R, offsets.x_c, indexing="ij")
    tables = {
        "sections.csv": (
            "r/R,chord_m,pitch_m,skew_deg,rake_m",
            [outline.r_R, outline.chord, outline.pitch, np.degrees(outline.skew), outline.rake],
        ),
        "offsets.csv": ("r/R,x/c,back_m,face_m", [r_R, x_c, offsets.back, offsets.face]),
    }
    for name, (header, columns) in tables.items():
        rows = np.column_stack([column.ravel() for column in columns])
        np.savetxt(folder / name, rows, "%.7g", ",", header=header, comments="")
    (folder / "case.toml").write_text(f"""name = "family-{seed}"
[rules]
ice_class = "PC{1 + seed % 7}"
[propeller]
diameter_m = {D}
hub_diameter_m = {blade.hub_r_R * D}
blades = {blade.count}
pitch_control = "fixed"
ducted = {str(seed % 6 == 4).lower()}
hand = "{"left" if blade.left_handed else "right"}"
speed_rpm = {600 / D}
position = "centre"
[blade]
sections = "sections.csv"
offsets = "offsets.csv"
[material]
grade = "CU3"
yield_mpa = 245
tensile_mpa = 590
""")
    return folder / "case.toml"
