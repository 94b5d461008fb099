"""The parts of the steps that solve a truss."""
