"""The parts of the step that finds a deflection line."""
