"""Converts a blade to arrays or text, as bladefem's own tables or in the IST format."""

import numpy as np

from bladefem.arrays import Floats
from bladefem.geometry.blade import Blade


def section_columns(blade: Blade) -> dict[str, Floats]:
    o = blade.outline
    headers = ("r/R", "chord_m", "pitch_m", "skew_deg", "rake_m")
    columns = (o.r_R, o.chord, o.pitch, np.degrees(o.skew), o.rake)
    return {name: np.array(values, float) for name, values in zip(headers, columns, strict=True)}


def offsets_columns(blade: Blade) -> dict[str, Floats]:
    f = blade.offsets
    headers = ("r/R", "x/c", "thickness_m", "camber_m")
    columns = (*np.meshgrid(f.r_R, f.x_c, indexing="ij"), f.thickness, f.camber)
    return {name: values.flatten() for name, values in zip(headers, columns, strict=True)}


def table_text(blade: Blade) -> str:
    """Returns the text of one file that holds the section table and then the offsets."""
    return f"{sections_text(blade)}\n{offsets_text(blade)}"


def sections_text(blade: Blade) -> str:
    o = blade.outline
    sections = [o.r_R, o.r_R * blade.radius, o.chord, o.pitch, np.degrees(o.skew), o.rake]
    return f"r/R,r_m,chord_m,pitch_m,skew_deg,rake_m\n{_rows(sections, ',')}"


def offsets_text(blade: Blade) -> str:
    f = blade.offsets
    header, columns = "back_m,face_m", [f.back, f.face]
    # A face this far above the pitch line would be read as one that has lost its sign.
    if f.face[0].max() > 0.2 * f.thickness[0].max():
        header, columns = "camber_m,thickness_m", [f.camber, f.thickness]
    places = np.meshgrid(f.r_R, f.x_c, indexing="ij")
    return f"r/R,x/c,{header}\n{_rows([*places, *columns], ',')}"


def ist_text(blade: Blade, name: str) -> str:
    D, x_c = blade.diameter, blade.offsets.x_c
    r_R = np.unique(np.concatenate([blade.outline.r_R, blade.offsets.r_R]).round(6))
    r_R = r_R[r_R >= max(blade.outline.r_R[0], blade.offsets.r_R[0]) - 1e-6]
    thickness, camber = blade.sections(r_R, x_c)
    # The format gives thickness as a share of the chord, so a thick tip needs some chord.
    chord = np.maximum(blade.chord(r_R), np.maximum(thickness.max(axis=1) / 1.9, 1e-6 * D))
    pitch, skew = blade.pitch(r_R), blade.skew(r_R)
    total_rake = blade.rake(r_R) + skew * pitch / (2 * np.pi)
    t_c, f_c = thickness / chord[:, None], camber / chord[:, None]
    outline = [r_R, chord / D, pitch / D, total_rake / D, np.degrees(skew)]
    sections = [*outline, t_c.max(axis=1), f_c.max(axis=1)]
    return (
        f"PROPGEOM\n{name.encode('ascii', 'replace').decode()}\n"
        "Written by bladefem; the rake is total rake\n"
        f"{D:.9g} {blade.hub_r_R * D:.9g} {blade.count} {blade.expanded_area_ratio():.4f}\n"
        f"{len(r_R)} {len(x_c)}\n{_rows(sections, ' ')}"
        + _rows([np.tile(x_c, len(r_R)), f_c + t_c / 2, f_c - t_c / 2], " ")
    )


def _rows(columns: list[Floats], separator: str) -> str:
    table = np.column_stack([column.ravel() for column in columns]).round(12) + 0.0
    return "".join(separator.join(f"{value:.9g}" for value in row) + "\n" for row in table)
