# Rules 14 to 37. They say who bears a loss. How clients port and portfolios are sold is in rules that come before
# them, so those terms are settings: change them in a file that extends this one.
id: lchc-fund-rules
title: LCH.Clearnet Limited Default Fund Rules
regulator: the regulator
other_clause: "Setting: procedure"

settings:
  - clause: "Setting: procedure"
    text: >-
      These rules do not cover porting, hedging, auctions or net sums. The Porting Windows, the kinds of account and
      the conduct of auctions are the rulebook file's settings, and no bid changes a member's share of a loss.
  - clause: "Setting: gains"
    text: These rules do not say whom a gain repays. It goes back through the steps of Rule 16, last used first.
  - clause: Rule 16(3)
    text: >-
      Each default has one Capped Amount: the largest that the book gives for the defaulter's businesses, or else
      20,000,000 GBP.
  - clause: "Setting: currency"
    text: >-
      The fund is in sterling and knows no ForexClear. A forex contribution or loss is kept in dollars, and crosses to
      the rest of the fund only at a recorded rate.

porting: {window_hours: 24, shortest_hours: 12, reduction_percent: 50}

kinds:
  house: {name: house account, role: house}
  individual: {name: individual client account, role: client, ports: by_client, pools_with: individual}
  custodial: {name: custodial client account, role: client, ports: by_client, timed: false, pools_with: individual}
  indirect_gross: {name: indirect gross account, role: client, ports: by_client, sub_accounts: true}
  omnibus_gross: {name: omnibus gross account, role: client, ports: by_client, sub_accounts: true}
  omnibus_net_identified: {name: omnibus net account of identified clients, role: client, ports: together}
  omnibus_net_affiliated: {name: omnibus net account of affiliated clients, role: client, ports: together}
  omnibus_net_unidentified:
    {name: omnibus net account of unidentified clients, role: client, redesignates_as: omnibus_net_identified}
  indirect_net: {name: indirect net account, role: client, redesignates_as: omnibus_net_identified}

client_cover:
  - {clause: Rule 16(1), draws: margin, from: [own]}
  - {clause: Rule 16(1), draws: margin, from: [same_client]}

first_resources:
  - {clause: Rule 16(1), draws: margin, from: [own]}
  - {clause: Rule 16(1), draws: margin, from: [business]}
  - {clause: Rule 16(1), draws: margin, from: [other_businesses]}
  - {clause: Rule 16(2), draws: defaulter_contribution, from: [own]}
  - {clause: Rule 16(2), draws: defaulter_contribution, from: [business]}
  - {clause: Rule 16(2), draws: defaulter_contribution, from: [other_businesses]}
  - {clause: Rule 16(3), draws: capped_amount, from: [all_businesses]}
  # The fourth step takes only what insurance does not cover, so cover that is available goes before it.
  - {clause: Rule 16(5), draws: insurance}

first_defaulter_months: 3

clauses:
  book: Rule 14
  declare: Rule 3
  defaulter: Rule 3
  ground: Rule 3
  net_sum: Rule 8
  other_sum: Rule 8
  house_surplus: Rule 8
  certificate: Rule 9
  waterfall: Rule 16
  true_up: Rule 26
  excess_gain: Rule 16(1)
  conversion: "Setting: currency"
  capital: Rule 16(3)
  insurance: Rule 16(5)
  voluntary: Rule 16(7)
  distribution: Rule 16
  closure: Rule 16(8)
  determination: Rule 18
  default_loss: Rule 23(b)
  interest: Rule 24
  rule_19: Rule 26
  indemnity: Rule 28
  call: Rule 28
  call_payment: Rule 28
  first_defaulter: Rule 29
  member_notice: Rule 30
  default_period: Rule 31
  holding_back: Rule 31
  supplementary: Rule 32(b)
  resignation: Rule 35
  recovery: Rule 36
  dual_control: Dual control

businesses:
  rates:
    <<: &one_fund
      currency: GBP
      timezone: Europe/London
      calendars: [GB-ENG]
      capped_amount: 20000000 GBP
      supplementary: false
      orders:
        - losses: [market, auction, exchange]
          layers:
            - {clause: Rule 16(4), draws: funded, from: [all_businesses], by: contribution, once: true}
            - {clause: Rule 16(6), draws: funded, from: [all_businesses], by: contribution}
      last_resorts:
        - {clause: Rule 16(7), draws: voluntary}
        - {clause: Rule 16(8), draws: own_account}
      gains:
        - {clause: "Setting: gains", resources: [funded]}
      recoveries:
        - {clause: Rule 36, resources: [funded]}
        - {clause: Rule 16(7), resources: [voluntary]}
      voluntary_days: 1
    name: SwapClear and Exchange business
    services:
      swapclear: {name: SwapClear, categories: {irs: {}, inflation: {prevails: true}}}
      listed_rates: {name: Exchange, categories: {listed: {on_exchange: true}}}
    auction: {style: whole}

  forex:
    <<: *one_fund
    name: Foreign exchange business
    currency: USD
    calendars: [GB-ENG, US]
    currency_pairs: true
    services:
      forexclear:
        name: Foreign exchange
        categories:
          {ndf: {}, ndo: {}, deliverable_forward: {}, forward: {same_as: deliverable_forward}, option: {}, spot: {}, swap: {}}
    auction: {style: whole}

  repo:
    <<: *one_fund
    name: RepoClear
    services:
      repoclear: {name: RepoClear, categories: {repo: {}}}
    auction: {style: shares, most_invited: 15}

  equities:
    <<: *one_fund
    name: EquityClear
    hedges_with_members: false
    services:
      equities: {name: EquityClear, categories: {equity: {}}}
    auction: {style: shares}

notices:
  rule_19:
    title: "Rule 26 Certificate: $defaulter, $business"
    text: |
      Certified under $clause:
      - the defaulter's Contribution applied: $contribution_applied
      - still payable by it: $still_payable
      - of that, claimable under insurance: $insured
      Each member's share of the Excess Loss is due now, and is set off against its Contribution.
      This replaces any earlier certificate. It assumes no further result in the businesses not yet complete: $unfinished.
  auction_whole:
    text: |
      You are invited to bid for $portfolio of $defaulter: $contracts contract(s) and $hedges hedge(s) ($clause).
      Give the price in $currency that you would pay over the last mark. A negative price is one that the clearing house pays you.
      Your last bid counts, and a bid at or after $closes is late.
  completion:
    text: The $business process for $defaulter is complete ($clause).
  voluntary:
    title: "Further money from members: $business"
    text: |
      Whatever the fund does not meet of the loss from $defaulter falls on the clearing house's own account.
      You are invited, not obliged, to provide money towards it before $closes ($clause). It cannot be withdrawn.
