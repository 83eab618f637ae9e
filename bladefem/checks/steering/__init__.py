"""The rudder, the nozzle and the steering gear, by PRS Publication 110/P and UR I3 13."""
