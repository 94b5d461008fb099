"""Drawings, laid out once as plain geometry. Points are complex numbers, in pixels, y up."""
