"""Converts the blade and its fillet to result records."""

import numpy as np

from bladefem.geometry.blade import Blade
from bladefem.geometry.fillet import Fillet
from bladefem.results.blade import FilletResult, FilletSide
from bladefem.results.geometry import Geometry, OffsetsTable


def geometry_of(blade: Blade) -> Geometry:
    outline, offsets = blade.outline, blade.offsets
    return Geometry(
        r_R=outline.r_R.tolist(),
        chord_m=outline.chord.tolist(),
        pitch_m=outline.pitch.tolist(),
        skew_deg=np.degrees(outline.skew).tolist(),
        rake_m=outline.rake.tolist(),
        max_thickness_m=blade.max_thickness(outline.r_R).tolist(),
        offsets=OffsetsTable(
            r_R=offsets.r_R.tolist(),
            x_c=offsets.x_c.tolist(),
            back_m=offsets.back.round(9).tolist(),
            face_m=offsets.face.round(9).tolist(),
        ),
    )


def fillet_of(fillet: Fillet) -> FilletResult:
    face, back = (
        FilletSide(upper_radius_m=arcs.upper, lower_radius_m=arcs.lower, height_m=arcs.height)
        for arcs in (fillet.main(False), fillet.main(True))
    )
    return FilletResult(origin=fillet.origin, face=face, back=back)
