"""Friction, scuffing and micropitting after ISO/TS 6336-20, -21 and -22, as others implement them.

No standard's text was read, so every constant here is unconfirmed. Each carries a mark:

- *seen*: in a public program that implements the method, or in its manual;
- *recalled*: from memory;
- *checked*: with it, the figures printed in KISSsoft's reports on the gearbox of the NREL 5 MW
  turbine come out. They cover external gears, no useful relief, and mineral oil in a bath.

The empirical formulas are fitted in N, mm, um and mPa s, and convert to those inside.
"""
