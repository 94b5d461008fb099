"""Supports and hinges at points of members, and loads over several: made plain for the methods."""
