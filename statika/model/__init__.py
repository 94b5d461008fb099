"""What the user describes: a structure, its loads, and the quantities to find."""
