"""The procedures of the handbook, a folder each. ``solve`` picks one by the sections' laws."""
