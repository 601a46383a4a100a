"""The waterfall: one pure run over a book's facts, from which every attribution follows.

Nothing is carried from one run to the next. The entries to record are the difference between a fresh run
and what is on record, so a new loss, a correction and a true-up are all the same operation.
"""

from closeout.rules.waterfall.run import Waterfall

__all__ = ["Waterfall"]
