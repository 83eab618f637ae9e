"""The two ways in which a run ends without a verdict."""


class InputError(ValueError):
    """The input cannot be used. The message names the file, the place and the cause."""


class AnalysisError(RuntimeError):
    """The analysis could not be completed."""
