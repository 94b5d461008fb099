"""Trusses by hand: zero bars, joints in a solvable order, and Ritter's sections."""
