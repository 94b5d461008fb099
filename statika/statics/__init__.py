"""Equilibrium: primary systems, reactions, and N, T and M along each member."""
