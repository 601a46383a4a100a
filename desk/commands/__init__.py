"""The commands, a module for each group. Each imports what it needs only when it runs."""
