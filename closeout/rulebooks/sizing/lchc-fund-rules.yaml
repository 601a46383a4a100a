# LCH.Clearnet Limited Default Fund Rules 15 and 17 to 22. The four amounts are parts of one fund, in sterling.

always_round: true
quarter_days: [[1, 31], [4, 30], [7, 31], [10, 31]]
whole: {amount: 640000000, clause: Rule 32}
leavers: {own_share: Rule 33(a), disregarded: Rule 33, continued: Rule 34}

funds:
  rates:
    <<: &quarterly {clause: Rule 18, recalculation: Rule 15, suspension: Rule 31}
    services:
      swapclear:
        <<: &terms
          once: true
          left_out: {defaulter: Rule 20(c), former: Rule 20(c)}
          rounding: {amount: 1000, clause: Rule 20(d)}
          new_member: {clause: Rule 21}
          payment: Rule 22
        clause: Rule 19D(f)
        amount: {amount: 125000000, clause: Rule 15}
        weight:
          by: [end_of_day]
          look_back: &reference_period {since_quarter_day: true, clause: Rule 20(a)}
          clause: Rule 19D(a)
        minimum: {amount: 2000000, clause: Rule 19D(c)}
        excess: Rule 19D(e)
      listed_rates:
        <<: *terms
        clause: Rule 19(h)
        amount: {amount: 310000000, clause: Rule 15}
        weight: {by: [end_of_day, volume], look_back: *reference_period, clause: Rule 19(c)}
        minimum: {amount: 100000, clause: Rule 19(e)}
        excess: Rule 19(g)

  repo:
    <<: *quarterly
    services:
      repoclear:
        <<: *terms
        clause: Rule 19C(f)
        amount: {amount: 105000000, clause: Rule 15}
        weight: {by: [end_of_day], look_back: *reference_period, clause: Rule 19C(a)}
        minimum: {amount: 1000000, clause: Rule 19C(c)}
        excess: Rule 19C(e)

  equities:
    <<: *quarterly
    services:
      equities:
        <<: *terms
        clause: Rule 19B(f)
        amount: {amount: 100000000, clause: Rule 15}
        transition: {percent: 10, clause: Rule 19A}
        weight: {by: [end_of_day], look_back: *reference_period, clause: Rule 19B(a)}
        minimum: {amount: 1000000, clause: Rule 19B(c)}
        excess: Rule 19B(e)
