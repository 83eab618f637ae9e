"""The formulas of PRS Publication 110/P and UR I3 13."""
