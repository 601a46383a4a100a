"""Temporal workflows: a default's stages in order, and their timers. No arithmetic and no I/O."""
