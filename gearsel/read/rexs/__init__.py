"""REXS models as gearboxes. `sniff` tells one from other files, and `gearbox` reads it."""
