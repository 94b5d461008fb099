"""Reads a worked solution back from what it displays, as a reader with a calculator would."""
