"""Timetables: pinwheel scheduling with idle slots, least gaps, long visits and a capacity."""
