"""Threshold Pinwheel Scheduling, in which each task's deadline changes once."""
