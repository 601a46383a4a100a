"""Default management for clearing houses: the rules, the journal and the reports."""

__version__ = "0.1.0"
