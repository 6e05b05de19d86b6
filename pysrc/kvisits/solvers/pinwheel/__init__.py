"""Pinwheel Scheduling: a visit in every slot, for ever."""
