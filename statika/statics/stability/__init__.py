"""Kinematic analysis: why a structure cannot move."""
