import random
from fractions import Fraction

from closeout.rules.allocate import allocate


def test_pennies_go_to_the_largest_remainders():
    """Rule 21(b): 10 by 1:2:4 is 1.43, 2.86 and 5.71, so the two spare units go to B and C."""
    assert allocate(10, {"A": 1, "B": 2, "C": 4}) == {"A": 1, "B": 3, "C": 6}


def test_ties_go_by_member_id_and_a_gain_mirrors_a_loss():
    """Rule 21(b): 101 among three equals leaves two units, for the first two ids."""
    weights = dict.fromkeys("CBA", Fraction(1, 3))
    assert allocate(101, weights) == {"A": 34, "B": 34, "C": 33}
    assert allocate(-101, weights) == {"A": -34, "B": -34, "C": -33}


def test_the_step_repeats_until_no_share_passes_its_cap():
    """Sch 2 2.7(b)(ii): 100 by 5:3:2 fills A (10); 90 by 3:2 fills B (40); C takes the last 50."""
    assert allocate(100, {"A": 5, "B": 3, "C": 2}, {"A": 10, "B": 40, "C": 99}) == {"A": 10, "B": 40, "C": 50}


def test_shares_add_up_and_keep_within_their_caps():
    """Rule 21(a): the shares fall short of the total only when every cap is reached."""
    rng = random.Random(1)
    for _ in range(2000):
        weights, caps = ({key: rng.randint(0, 9) for key in "ABCD"} for _ in range(2))
        total = rng.randint(0, 30)
        shares = allocate(total, weights, caps)
        assert sum(shares.values()) == min(total, sum(caps[key] for key in caps if weights[key]))
        assert all(0 < share <= caps[key] for key, share in shares.items())
