"""Read typed text: lists, named tasks and settings."""
