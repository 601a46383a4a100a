# The supplements in the filing of 28 April 2016. A figure that the filing has lost is `settable` and has no amount.
# The RepoClear fund is not here: its floor, its cap and the adjustments that turn on them are cut short.

always_round: true
leavers: {own_share: Rule 25(b), disregarded: Rule 25, continued: Rule 26}

funds:
  rates:
    clause: CS1(c)
    suspension: S1(a)
    recalculation: CS1(d)
    services:
      swapclear:
        clause: S1(g)
        amount: {settable: true, clause: CS2(f)}
        weight: {by: [end_of_day], look_back: {business_days: 20, clause: S1(e)}, clause: S1(e)}
        minimum: {amount: 10000000, clause: S1(h)}
        excess: S1(h)
        tolerance:
          weight: {by: [utilisation], look_back: {business_days: 20, clause: S1(b)}, clause: S1(b)}
          least: 3000000
          most: 30000000
          clause: S1(c)
        left_out: {defaulter: S2(a), former: S2(a)}
        rounding: {amount: 1000, clause: S2(b)}
        new_member: {amount: 13000000, clause: S3}
        payment: S4
      listed_rates:
        clause: L2(b)
        amount: {settable: true, clause: CS2(g)}
        weight: {by: [end_of_day, peak_intraday], look_back: {months: 3, clause: L2(b)(iv)}, clause: L2(b)(iii)}
        minimum: {amount: 500000, clause: L1}
        excess: L2(b)(iii)
        left_out: {defaulter: L2(b)(v), former: L2(b)(v)}
        rounding: {amount: 1000, clause: L2(b)(vi)}
        new_member: {clause: L2(c)}
        payment: L4

  forex:
    clause: F2(c)
    suspension: F2(a)
    recalculation: F2(g)
    look_back: {business_days: 30, clause: F2(b)}
    cover: {members: 2, buffer_percent: 10, dfam: false, clause: F2(c)}
    floor: {settable: true, clause: F2(c)}
    services:
      forexclear:
        clause: F2(e)
        weight: {by: [end_of_day], look_back: {business_days: 30, clause: F2(d)}, clause: F2(d)}
        minimum: {amount: 5000000, clause: F2(f)}
        left_out: {defaulter: F3(a), former: F3(a)}
        rounding: {amount: 1000, clause: F3(b)}
        new_member: {clause: F4}
        payment: F5

  equities:
    clause: E2(c)
    suspension: E7(c)
    recalculation: E3(d)
    look_back: {months: 3, clause: E2(b)}
    cover: {members: 2, buffer_percent: 10, dfam: false, clause: E2(c)(i)}
    floor: {minimums: 3, clause: E2(c)(ii)}
    cap: {amount: 150000000, settable: true, clause: E2(c)(iii)}
    services:
      equities:
        clause: E3(b)
        weight: {by: [end_of_day, peak_intraday], look_back: {months: 3, clause: E3(b)(iv)}, clause: E3(b)(iii)}
        minimum: {settable: true, clause: E3(b)}
        left_out: {defaulter: E3(b)(v), former: E3(b)(v), cooperating_clearing_house: E3(e)}
        rounding: {amount: 1000, clause: E3(b)(vi)}
        new_member: {clause: E3(c)}
        payment: E5(a)

  commodities:
    clause: C2(c)
    suspension: C7(c)
    recalculation: C3(d)
    look_back: {months: 3, clause: C2(b)}
    cover: {members: 2, buffer_percent: 10, dfam: false, clause: C2(c)(i)}
    floor: {minimums: 3, clause: C2(c)(ii)}
    cap: {amount: 1500000000, settable: true, clause: C2(c)(iii)}
    services:
      commodities:
        clause: C3(b)
        weight: {by: [end_of_day, peak_intraday], look_back: {months: 3, clause: C3(b)(iv)}, clause: C3(b)(iii)}
        minimum: {settable: true, clause: C3(b)}
        left_out: {defaulter: C3(b)(v), former: C3(b)(v)}
        rounding: {amount: 1000, clause: C3(b)(vi)}
        new_member: {clause: C3(c)}
        payment: C5(a)
