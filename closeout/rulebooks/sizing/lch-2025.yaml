# LCH Limited Default Rules (February 2025), Schedules 5 to 8. Amounts are in each business's base currency.

leavers: {own_share: Rule 25(a), disregarded: Rule 25(c), continued: Rule 26}

funds:
  rates:
    clause: CS1(d)
    suspension: CS1(e)
    recalculation: CS1(f)
    look_back: {business_days: 60, clause: CS1(c)}
    cover: {members: 2, buffer_percent: 10, clause: CS1(a)}
    floor: {amount: 1000000000, clause: CS1(d)}
    cap: {amount: 6000000000, clause: CS1(d)}
    split: {service: listed_rates, floor: 10000000, floor_per_member: 2000000, clause: CS2(a)}
    services:
      swapclear:
        clause: S2(e)
        weight: {by: [stress_loss], look_back: {business_days: 20, clause: S1}, clause: S1}
        minimum: {amount: 10000000, clause: S2(b)}
        shortfall: S2(c)(ii)
        excess: S2(c)(iii)
        tolerance:
          weight: {by: [utilisation], look_back: {business_days: 20, clause: S1}, clause: S1}
          least: 4000000
          most: 30000000
          clause: S2(d)
        left_out: {defaulter: S3(a), former: S3(a)}
        rounding: {amount: 1000, clause: S3(b)}
        new_member: {amount: 14000000, clause: S4}
        payment: S5
      listed_rates:
        clause: L2(c)
        weight: {by: [stress_loss], look_back: {business_days: 20, clause: L1}, at_least: 2000000, clause: L1}
        minimum: {amount: 2000000, clause: L2(b)}
        shortfall: L2(c)(ii)
        excess: L2(c)(iii)
        left_out: {defaulter: L3(a), former: L3(a)}
        rounding: {amount: 1000, clause: L3(b)}
        new_member: {amount: 2000000, clause: L4}
        payment: L5

  forex:
    clause: F1(d)
    suspension: F1(e)
    recalculation: F1(f)
    look_back: {business_days: 30, clause: F1(c)}
    cover: {members: 2, buffer_percent: 10, clause: F1(a)}
    floor: {amount: 70000000, clause: F1(d)}
    services:
      forexclear:
        clause: F2(e)
        weight: {by: [stress_loss], look_back: {business_days: 30, clause: F1(a)}, clause: F1(a)}
        minimum: {amount: 5000000, clause: F2(b)}
        shortfall: F2(c)(ii)
        tolerance: {each: 10000000, clause: F2(d)}
        left_out: {defaulter: F3(a), former: F3(a)}
        rounding: {amount: 1000, clause: F3(b)}
        new_member: {amount: 5000000, clause: F4}
        payment: F5

  repo:
    clause: R1(d)
    suspension: R1(e)
    recalculation: R1(f)
    look_back: &repo_look_back {business_days: 20, months: 1, clause: R1(a)}
    cover: {members: 2, buffer_percent: 10, clause: R1(a)}
    floor: {amount: 500000000, clause: R1(d)}
    cap: {amount: 2500000000, clause: R1(d)}
    services:
      repoclear:
        clause: R2(c)
        weight: {by: [end_of_day, peak_intraday], look_back: *repo_look_back, clause: R2(b)}
        minimum: {amount: 2000000, clause: R2(b)}
        shortfall: R2(c)(ii)
        excess: R2(c)(iii)
        left_out: {defaulter: R3(a), former: R3(a)}
        rounding: {amount: 1000, clause: R3(b)}
        new_member: {amount: 2000000, clause: R4}
        payment: R6

  equities:
    clause: E1(d)
    suspension: E1(e)
    recalculation: E1(f)
    look_back: &equities_look_back {months: 3, clause: E1(a)}
    cover: {members: 2, buffer_percent: 10, clause: E1(a)}
    floor: {amount: 1500000, settable: true, clause: E1(d)}  # three Minimum Contributions
    cap: {settable: true, clause: E1(d)}
    services:
      equities:
        clause: E2(c)
        weight: {by: [end_of_day, peak_intraday], look_back: *equities_look_back, clause: E2(b)}
        minimum: {amount: 500000, clause: E2(b)}
        shortfall: E2(c)(ii)
        excess: E2(c)(iii)
        left_out: {defaulter: E3(a), former: E3(a), cooperating_clearing_house: E5}
        rounding: {amount: 1000, clause: E3(b)}
        new_member: {amount: 500000, clause: E4}
        payment: E7
