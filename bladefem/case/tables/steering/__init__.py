"""The tables for the rudder, the nozzle and the steering gear."""
