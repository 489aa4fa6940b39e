"""The steady line contact with heat in the film and in both solids, and with rough flanks.

`steady.solve_thermal` is the way in. Pressure and film are dimensionless and on the nodes, as in
the isothermal solver. Temperatures are rises over the bulk in K, on the faces between the nodes,
at several levels across the film. The first level is the surface with the first speed.
"""
