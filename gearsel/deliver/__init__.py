"""Whole deliveries, from gearboxes to files, for the command line and Python alike."""
