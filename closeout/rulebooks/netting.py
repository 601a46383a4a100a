"""Terms for rulebooks that net by capacity and provide for the clearing house's own failure."""

from closeout.rulebooks.terms import Terms


class Netting(Terms):
    """How net sums are worked out for each capacity."""
