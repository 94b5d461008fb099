"""Fast exact arithmetic: scalars, functions along a member, and linear equations."""
