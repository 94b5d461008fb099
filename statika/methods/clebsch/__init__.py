"""The deflection line of a beam by Clebsch's (Macaulay's) method."""
