"""The direct stiffness method in floats. It shares the model with the force method, and no more.

Points and forces in the plane are complex numbers, x + iy.
"""
