"""The principle of virtual work: the Mohr integral, its terms, and the deflected shape."""
