"""Terms for rulebooks that net by capacity and provide for the clearing house's own failure."""

from decimal import Decimal

from pydantic import Field

from closeout.rulebooks.terms import Terms


class OwnFailure(Terms):
    """The periods that follow the clearing house's own failure to pay or insolvency, in business days."""

    grace_days: int = Field(ge=0, description="From a Failure to Pay Notice to the end of its grace period.")
    termination_days: int = Field(ge=1, description="From a notice to terminate to the Early Termination Date.")
    payment_days: int = Field(ge=0, description="How long a member has to pay a balance or an interim sum.")
    earlier_payments_count: bool = Field(
        False, description="Balances and interim sums that members paid count towards the Applicable Percentage."
    )


class Netting(Terms):
    """How net sums are worked out for each capacity, with the terms that such a rulebook has beside that."""

    currency: str = Field(pattern="^[A-Z]{3}$", description="The Base Currency, where sums are in more than one.")
    category_1: tuple[str, ...] = Field(description="The kinds of account that are one client's. The rest are shared.")
    participating: tuple[str, ...] = Field((), description="The kinds of account that hold Participating Margin.")
    without_consultation: tuple[str, ...] = Field((), description="The grounds that the clearing house judges alone.")
    membership_days: int = Field(ge=0, description="Business days from completion to the end of membership, at most.")
    first_call_percent: Decimal = Field(ge=0, description="The least first call in a Capped Liability Period.")
    own_failure: OwnFailure
