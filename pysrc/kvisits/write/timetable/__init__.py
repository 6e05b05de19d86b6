"""A timetable in the words of its user: dates, the agenda, and what each task gets."""
