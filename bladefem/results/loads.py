"""The rule loads in results.json."""

from bladefem.results.record import Record


class Spectrum(Record):
    weibull_shape: float
    cycles: list[float]
    load_share: list[float]  # of the greatest load, exceeded that many times


class Loads(Record):
    """The rule loads. One that the case does not give the data for is None."""

    expanded_area_ratio: float
    fb_kn: float
    ff_kn: float
    n_ice: float
    spectrum: Spectrum
    tf_kn: float
    tb_kn: float
    tr_kn: float | None = None
    qmax_knm: float | None = None
    qsmax_knm: float | None = None
    qsmax_is_lower_bound: bool = True
    fex_kn: float | None = None
    fex_r_R: float | None = None
    qsex_knm: float | None = None
    what_if_fb_kn: float | None = None  # not a rule load
