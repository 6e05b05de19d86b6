"""Read instances, saved results and schedules from text, tables, JSON and links.

The page imports the reader at start-up, so the modules for tables and durations, and the heavy
parts of the standard library that they use, are imported only where they are first needed.
"""
