"""A structure's mirror symmetry about a vertical or a horizontal axis."""
