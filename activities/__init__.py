"""Temporal activities. Each takes one named step of a default, and appends its events to the journal."""
