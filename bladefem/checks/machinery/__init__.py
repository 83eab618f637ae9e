"""The rest of the strength pyramid: the hub, the shaft line and its parts."""
