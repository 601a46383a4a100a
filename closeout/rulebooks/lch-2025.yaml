id: lch-2025
title: LCH Limited Default Rules (February 2025)
regulator: Bank of England

grounds:
  5(a): {summary: breach of its obligations to the clearing house}
  5(b): {summary: "default, suspension or expulsion at an exchange or another clearing house"}
  5(c): {summary: breach of the rules of an exchange or another clearing house}
  5(d): {summary: "breach of a regulator's rules, or loss of its authorisation"}
  5(e): {summary: action taken or threatened by a regulator}
  5(f): {summary: failure to pay the clearing house}
  5(g): {summary: failure to make or take delivery}
  5(h): {summary: "default, actual or threatened, under any agreement"}
  5(i): {summary: bankruptcy or a voluntary arrangement, automatic: true}
  5(j): {summary: "receivership, administration or a court-approved scheme", automatic: true}
  5(k): {summary: an arrangement for its creditors' benefit, automatic: true}
  5(l): {summary: a winding-up petition, automatic: true}
  5(m): {summary: a winding-up order or resolution, automatic: true}
  5(n): {summary: an administration petition or order, automatic: true}
  5(o): {summary: dissolution or striking off, automatic: true}
  5(p): {summary: a like insolvency step in any jurisdiction, automatic: true}
  5(q): {summary: enforcement against its property}
  5(r): {summary: the default of its Agent Member}

porting: {window_hours: 24, shortest_hours: 12, reduction_percent: 50}

kinds:
  house: {name: Proprietary Account, role: house}
  individual:
    {name: Individual Segregated Account, role: client, ports: by_client, pools_with: individual, securities: after_window}
  custodial:
    name: Custodial Segregated Account
    role: client
    ports: by_client
    timed: false
    pools_with: individual
    securities: with_consent
    clauses: {not_ported: Sch 1 4.1(b)(ii), securities: Rule 6 proviso (i)(B)(1)}
  indirect_gross:
    {name: Indirect Gross Account, role: client, ports: by_client, sub_accounts: true, securities: after_window}
  omnibus_gross:
    name: Omnibus Gross Segregated Account
    role: client
    ports: by_client
    sub_accounts: true
    clauses: {securities: Rule 6 proviso (i)(B)(2)}
  omnibus_net_identified:
    name: Identified Client Omnibus Net Segregated Account
    role: client
    ports: together
    clauses: {securities: Rule 6 proviso (i)(B)(2)}
  omnibus_net_affiliated:
    name: Affiliated Client Omnibus Net Segregated Account
    role: client
    ports: together
    clauses: {securities: Rule 6 proviso (i)(B)(2)}
  omnibus_net_unidentified:
    name: Non-Identified Client Omnibus Net Segregated Account
    role: client
    redesignates_as: omnibus_net_identified
    clauses: {entitlement: Sch 1 9.3, securities: Rule 6 proviso (i)(B)(2)}
  indirect_net:
    name: Indirect Net Account
    role: client
    redesignates_as: omnibus_net_identified
    clauses: {entitlement: Sch 1 9.4, securities: Rule 6 proviso (i)(B)(2)}
  fcm_client:
    name: FCM Client Sub-Account
    role: client
    ports: by_client
    sub_accounts: true
    pools_with: fcm_client
    buffered: true
    clauses: {port: Sch 2 3.2, entitlement: Rule 8(e)(i), securities: Rule 6(e), variation: Rule 10}
  fcm_futures:
    name: FCM Omnibus Futures Client Account
    role: client
    ports: together
    pools_with: fcm_futures
    clauses: {port_together: Sch 2 3.2, entitlement: Rule 8(e)(ii), securities: Rule 6(e)}
  fcm_foreign_futures:
    name: FCM Omnibus Foreign Futures Client Account
    role: client
    ports: together
    pools_with: fcm_foreign_futures
    clauses: {port_together: Sch 2 3.2, entitlement: Rule 8(e)(iii), securities: Rule 6(e)}
  fcm_affiliate: {name: FCM Affiliate Account, role: house}
  fcm_buffer: {name: FCM Buffer, role: fcm_buffer}
  unallocated_excess: {name: Unallocated Excess Sub-Account, role: untouchable}
  sponsored: {name: SM/AM Account, role: sponsored, clauses: {net_sum: Rule 8(i)}}
  treasury: {name: Treasury Account, role: treasury}

client_cover:
  - {clause: Rule 15(a), draws: margin, from: [own]}
  - {clause: Rule 15(a)(ii), draws: margin, from: [same_client]}
  - {clause: Rule 8(e)(i), draws: fcm_buffer}
  - {clause: Rule 15(a)(iii), draws: agent_buffer}

first_resources:
  - {clause: Rule 15(a), draws: margin, from: [own]}
  - {clause: Rule 15(a), draws: margin, from: [business]}
  - {clause: Rule 15(a)(i), draws: margin, from: [other_businesses]}
  - {clause: Rule 15(b)(i), draws: defaulter_contribution, from: [own]}
  - {clause: Rule 15(b)(i), draws: defaulter_contribution, from: [business]}
  - {clause: Rule 15(b)(ii), draws: defaulter_contribution, from: [other_businesses]}
  - {clause: Rule 15(c), draws: agent_resource}
  - {clause: Rule 15(d), draws: capped_amount}
  # Rule 15(e) turns to survivors only for what insurance does not cover, so cover that is available goes first.
  - {clause: Rule 15(f), draws: insurance}

first_defaulter_months: 3

clauses:
  book: Rule 1
  declare: Rule 3
  defaulter: Rule 4
  ground: Rule 5
  steps: Rule 6
  hedge: Rule 6(l)
  close_out: Rule 6(b)
  split: Rule 6(s)
  mark: Rule 6(c)
  auction: Rule 6(b)
  conversion: Rule 6(o)
  other_sum: Rule 8(a)
  sale: Rule 6(e)
  securities: Rule 6 proviso (i)(B)(3)
  tender: Rule 7
  untouchable: Rule 8
  window: Sch 1 4.1
  extension: Sch 1 4.1(c)
  reduction: Sch 1 4.1(d)
  reduction_margin: Sch 1 4.1(d)(i)
  reduction_floor: Sch 1 4.1(d)(ii)
  redesignation: Sch 1 4.3
  backup: Sch 1 4.4
  backup_details: Sch 1 4.5
  port: Sch 1 6
  port_together: Sch 1 8
  not_ported: Sch 1 9
  client_portfolio: Sch 1 2
  client_hedging: Sch 1 3
  hedged_account: Procedures 2C 1.28.9
  entitlement: Sch 1 9.1
  direct_payment: Sch 1 9.2
  correction: Sch 1 13
  net_sum: Rule 8
  house_surplus: Rule 8(d)
  certificate: Rule 9
  variation: Rule 10
  treasury: Rule 11(a)(iv)
  report: Rule 14
  waterfall: Rule 15
  true_up: Rule 15 (final paragraphs)
  excess_gain: Rule 15(a)
  capital: Rule 15(d)
  insurance: Rule 15(f)
  default_loss: Rule 16(b)
  interest: Rule 17
  rule_19: Rule 19(b)
  indemnity: Rule 21(a)
  first_defaulter: Rule 22
  cooperating: Rule 21
  member_notice: Rule 23
  holding_back: Rule 24
  resignation: Rule 27
  recovery: Rule 28
  missed_payment: Rule 5(f)
  dual_control: Dual control

businesses:
  rates:
    name: Rates Service
    currency: GBP
    timezone: Europe/London
    calendars: [GB-ENG]
    group_minutes: 60
    default_period_days: 30
    fund_floor: 1000000000
    services:
      swapclear:
        name: SwapClear
        categories: {irs: {}, inflation: {prevails: true}}
        unfunded: &unfunded {trigger_percent: 25, cap_percent: 100, most_defaults: 3, within_months: 6, business_days: 1}
        clauses: {call: S8, call_late: S8(a), call_cap: S8(c), call_limit: S8(d), call_payment: S8, determination: S2(a),
          resignation: S3(d), interest: S6}
      listed_rates:
        name: Listed Interest Rates
        categories: {listed: {on_exchange: true}}
        unfunded: *unfunded
        clauses:
          {call: L8, call_late: L8(a), call_cap: L8(c), call_limit: L8(d), call_payment: L8(e), determination: L2(a),
          resignation: L3(d), interest: L6}
    portfolio_margining: {joins: irs, pool_currencies: [USD]}
    auction: {style: whole}
    orders:
      - losses: [market]
        layers:
          - {clause: Sch 2 2.5(a)(i), draws: funded, service: swapclear}
          - {clause: Sch 2 2.5(a)(ii), draws: funded, service: listed_rates, from: [joint, not_pm_eligible]}
          - {clause: Sch 2 2.5(a)(iii), draws: funded, service: listed_rates, from: [sole]}
          - {clause: Sch 2 2.5(a)(iv), draws: unfunded, service: swapclear}
          - {clause: Sch 2 2.5(a)(v), draws: unfunded, service: listed_rates, from: [joint, not_pm_eligible]}
          - {clause: Sch 2 2.5(a)(vi), draws: unfunded, service: listed_rates, from: [sole]}
      - losses: [auction]
        when: basis
        layers:
          - {clause: Sch 2 2.8(b)(i), draws: funded, service: swapclear, pool: true, from: [joint, non_bidders]}
          - {clause: Sch 2 2.8(b)(ii), draws: funded, service: swapclear, pool: true, from: [joint, short_bidders], by: difference}
          - {clause: Sch 2 2.8(b)(iii), draws: funded, service: swapclear, pool: true, from: [winners]}
          - {clause: Sch 2 2.8(c), draws: funded, service: swapclear}
          - {clause: Sch 2 2.8(d), draws: funded, service: listed_rates, from: [joint, not_pm_eligible]}
          - {clause: Sch 2 2.8(e), draws: funded, service: listed_rates, from: [sole]}
          - {clause: Sch 2 2.8(f)(i), draws: unfunded, service: swapclear, pool: true, from: [joint, non_bidders]}
          - {clause: Sch 2 2.8(f)(ii), draws: unfunded, service: swapclear, pool: true, from: [joint, short_bidders], by: difference}
          - {clause: Sch 2 2.8(f)(iii), draws: unfunded, service: swapclear, pool: true, from: [winners]}
          - {clause: Sch 2 2.8(g), draws: unfunded, service: swapclear}
          - {clause: Sch 2 2.8(h), draws: unfunded, service: listed_rates, from: [joint, not_pm_eligible]}
          - {clause: Sch 2 2.8(i), draws: unfunded, service: listed_rates, from: [sole]}
      - losses: [auction]
        layers:
          - {clause: Sch 2 2.7(b)(i), draws: funded, service: swapclear, pool: true, from: [expected, non_bidders]}
          - {clause: Sch 2 2.7(b)(ii), draws: funded, service: swapclear, pool: true, from: [expected, short_bidders], by: difference}
          - {clause: Sch 2 2.7(b)(iii), draws: funded, service: swapclear, pool: true, from: [winners]}
          - {clause: Sch 2 2.7(c), draws: funded, service: swapclear}
          - {clause: Sch 2 2.7(d), draws: funded, service: listed_rates, from: [joint, not_pm_eligible]}
          - {clause: Sch 2 2.7(e), draws: funded, service: listed_rates, from: [sole]}
          - {clause: Sch 2 2.7(f)(i), draws: unfunded, service: swapclear, pool: true, from: [expected, non_bidders]}
          - {clause: Sch 2 2.7(f)(ii), draws: unfunded, service: swapclear, pool: true, from: [expected, short_bidders], by: difference}
          - {clause: Sch 2 2.7(f)(iii), draws: unfunded, service: swapclear, pool: true, from: [winners]}
          - {clause: Sch 2 2.7(g), draws: unfunded, service: swapclear}
          - {clause: Sch 2 2.7(h), draws: unfunded, service: listed_rates, from: [joint, not_pm_eligible]}
          - {clause: Sch 2 2.7(i), draws: unfunded, service: listed_rates, from: [sole]}
      - losses: [exchange]
        when: defaulter_joint
        layers:
          - {clause: Sch 2 2.9(b)(i), draws: funded, service: listed_rates, from: [joint]}
          - {clause: Sch 2 2.9(b)(ii), draws: funded, service: listed_rates, from: [sole]}
          - {clause: Sch 2 2.9(b)(iii), draws: funded, service: swapclear}
          - {clause: Sch 2 2.9(b)(iv), draws: unfunded, service: listed_rates, from: [joint]}
          - {clause: Sch 2 2.9(b)(v), draws: unfunded, service: listed_rates, from: [sole]}
          - {clause: Sch 2 2.9(b)(vi), draws: unfunded, service: swapclear}
      - losses: [exchange]
        layers:
          - {clause: Sch 2 2.9(a)(i), draws: funded, service: listed_rates}
          - {clause: Sch 2 2.9(a)(ii), draws: funded, service: swapclear}
          - {clause: Sch 2 2.9(a)(iii), draws: unfunded, service: listed_rates}
          - {clause: Sch 2 2.9(a)(iv), draws: unfunded, service: swapclear}
    last_resorts:
      - {clause: Rule 15(h), draws: voluntary}
      - {clause: CS4(c), draws: haircut}
      - {clause: CS6(b), draws: closure}
    gains:
      - {clause: Sch 2 2.10(a)(A), resources: [unfunded], losses: [market, exchange]}
      - {clause: Sch 2 2.10(a)(B), resources: [unfunded], losses: [auction], service: swapclear}
      - {clause: Sch 2 2.10(a)(C), resources: [funded], losses: [market, exchange]}
      - {clause: Sch 2 2.10(a)(D), resources: [funded], losses: [auction], service: swapclear}
      # The four steps pass over Auction Losses on listed contributions, though the rule's opening words cover them.
      - {clause: Sch 2 2.10(a), resources: [unfunded]}
      - {clause: Sch 2 2.10(a), resources: [funded]}
    recoveries:
      - {clause: CS8, resources: [haircut, closure]}
      - {clause: CS8, resources: [voluntary]}
      - {clause: CS8, resources: [funded, unfunded]}
    voluntary_days: 1
    distribution: &haircuts
      method: haircut
      business_days: 10
      trigger_multiple: 2
      trigger_floor: 200000000
      turnout_percent: 50
      approval_percent: 75
      most_revisions: 5
    closure: {shortfall_by: claim, after_voluntary: true, returns: [haircut]}
    clauses:
      group: Sch 2 9.1
      split: Sch 2 2.1
      hedge: Sch 2 2.2
      basis: Sch 2 2.3
      mark: Sch 2 2.5(b)
      client_hedging: Sch 1 10
      auction: Sch 2 2.4(a)
      auction_details: Sch 2 2.4(b)
      bid: Sch 2 2.4(d)
      affiliates: Procedures 2C 1.28.3
      award: Sch 2 2.4(e)
      rejection: Procedures 2C 1.28.2
      further_auction: Sch 2 2.4(f)
      auction_result: Sch 2 2.4(g)
      transfer: Sch 2 4.3
      complete: Sch 2 1.6
      tender: Rule 7
      default_period: CS1(e)
      distribution: CS4
      settlement: CS4(b)
      notional_exchange: CS4(b)(iv)
      trigger: CS4(d)(i)
      proposal: CS4(d)(ii)
      ballot: CS4(d)(iv)
      voluntary: CS5
      closure: CS6
      redetermination: CS6(f)
      supplementary: CS7
      recovery: CS8

  forex:
    name: ForexClear
    currency: USD
    timezone: Europe/London
    calendars: [GB-ENG, US]
    currency_pairs: true
    group_minutes: 60
    default_period_days: 30
    fund_floor: 70000000
    services:
      forexclear:
        name: ForexClear
        categories:
          ndf: {family: non_deliverable}
          ndo: {family: non_deliverable}
          deliverable_forward: {family: deliverable}
          forward: {family: deliverable, same_as: deliverable_forward}
          option: {family: deliverable}
          spot: {family: deliverable}
          swap: {family: deliverable}
        unfunded: *unfunded
    auction: {style: whole}
    orders:
      - losses: [market]
        layers:
          - {clause: Sch 3 2.4(a)(i), draws: funded}
          - {clause: Sch 3 2.4(a)(ii), draws: unfunded}
      - losses: [auction]
        layers:
          - {clause: Sch 3 2.6(b)(i), draws: funded, pool: true, from: [aligned, non_bidders]}
          - {clause: Sch 3 2.6(b)(ii), draws: funded, pool: true, from: [aligned, short_bidders], by: difference}
          - {clause: Sch 3 2.6(b)(iii), draws: funded, pool: true, from: [aligned, winners]}
          - {clause: Sch 3 2.6(b)(iv), draws: funded, pool: true, from: [expected, non_bidders]}
          - {clause: Sch 3 2.6(b)(v), draws: funded, pool: true, from: [expected, short_bidders], by: difference}
          - {clause: Sch 3 2.6(b)(vi), draws: funded, pool: true, from: [expected, winners]}
          - {clause: Sch 3 2.6(b)(vii), draws: funded, pool: true, from: [same_currency, non_bidders]}
          - {clause: Sch 3 2.6(b)(viii), draws: funded, pool: true, from: [same_currency, short_bidders], by: difference}
          - {clause: Sch 3 2.6(b)(ix), draws: funded, pool: true, from: [same_currency, winners]}
          - {clause: Sch 3 2.6(c), draws: funded}
          - {clause: Sch 3 2.6(d)(i), draws: unfunded, pool: true, from: [aligned, non_bidders]}
          - {clause: Sch 3 2.6(d)(ii), draws: unfunded, pool: true, from: [aligned, short_bidders], by: difference}
          - {clause: Sch 3 2.6(d)(iii), draws: unfunded, pool: true, from: [aligned, winners]}
          - {clause: Sch 3 2.6(d)(iv), draws: unfunded, pool: true, from: [expected, non_bidders]}
          - {clause: Sch 3 2.6(d)(v), draws: unfunded, pool: true, from: [expected, short_bidders], by: difference}
          - {clause: Sch 3 2.6(d)(vi), draws: unfunded, pool: true, from: [expected, winners]}
          - {clause: Sch 3 2.6(d)(vii), draws: unfunded, pool: true, from: [same_currency, non_bidders]}
          - {clause: Sch 3 2.6(d)(viii), draws: unfunded, pool: true, from: [same_currency, short_bidders], by: difference}
          - {clause: Sch 3 2.6(d)(ix), draws: unfunded, pool: true, from: [same_currency, winners]}
          - {clause: Sch 3 2.6(e), draws: unfunded}
    last_resorts:
      - {clause: Rule 15(h), draws: voluntary}
      - {clause: F9(c), draws: haircut}
      - {clause: F11(b), draws: closure}
    gains:
      - {clause: Sch 3 2.7(a)(i), resources: [unfunded], losses: [market]}
      - {clause: Sch 3 2.7(a)(ii), resources: [unfunded], losses: [auction]}
      - {clause: Sch 3 2.7(a)(iii), resources: [funded], losses: [market]}
      - {clause: Sch 3 2.7(a)(iv), resources: [funded], losses: [auction]}
    recoveries:
      - {clause: F12, resources: [haircut, closure]}
      - {clause: F12, resources: [voluntary]}
      - {clause: F12, resources: [funded, unfunded]}
    voluntary_days: 1
    distribution: *haircuts
    closure: {shortfall_by: claim, after_voluntary: true, returns: [haircut]}
    clauses:
      group: Sch 3 9.2
      split: Sch 3 2.1
      hedge: Sch 3 2.2
      mark: Sch 3 2.4(b)
      client_hedging: Sch 1 11
      auction: Sch 3 2.3(a)
      auction_details: Sch 3 2.3(b)
      bid: Sch 3 2.3(d)
      affiliates: Sch 3 2.3(d)
      award: Sch 3 2.3(e)
      rejection: Sch 3 2.3(e)
      further_auction: Sch 3 2.3(f)
      auction_result: Sch 3 2.3(g)
      transfer: Sch 3 4.3
      complete: Sch 3 1.4
      default_period: F1(e)
      determination: F2(a)
      resignation: F3(d)
      interest: F6
      supplementary: F7(c)
      call: F8
      call_late: F8(a)
      call_cap: F8(c)
      call_limit: F8(d)
      call_payment: F8(e)
      distribution: F9
      settlement: F9(b)
      trigger: F9(d)(i)
      proposal: F9(d)
      ballot: F9(f)
      voluntary: F10
      closure: F11
      redetermination: F11(f)
      recovery: F12

  repo:
    name: RepoClear
    currency: GBP
    timezone: Europe/London
    calendars: [GB-ENG]
    group_minutes: 60
    default_period_days: 30
    fund_floor: 500000000
    supplementary_from_joiners: false
    services:
      repoclear: {name: RepoClear, categories: {repo: {}}, unfunded: *unfunded}
    auction: {style: shares, most_invited: 15, attributed: after_all}
    orders:
      - losses: [auction]
        layers:
          - {clause: Sch 4 2.5(c), draws: funded, by: contribution}
          - {clause: Sch 4 2.5(d), draws: unfunded}
      - losses: [market]
        layers: &pro_rata
          - {clause: Rule 21(b), draws: funded, by: contribution}
          - {clause: Rule 21(b), draws: unfunded, by: contribution}
    last_resorts:
      - {clause: Rule 15(h), draws: voluntary}
      - {clause: R10(d), draws: charge}
      - {clause: R12(e), draws: closure}
    gains: &last_first
      - {clause: Rule 21(b), resources: [unfunded]}
      - {clause: Rule 21(b), resources: [funded]}
    recoveries:
      - {clause: R12(g), resources: [closure]}
      - {clause: R13, resources: [charge]}
      - {clause: R13, resources: [voluntary]}
      - {clause: R13, resources: [funded, unfunded]}
    voluntary_days: 1
    distribution:
      method: charge
      business_days: 10
      trigger_multiple: 2
      capped: true
      turnout_percent: 50
      approval_percent: 75
      most_revisions: 5
    closure: {shortfall_by: contribution, after_voluntary: true, after_distribution: true}
    clauses:
      group: Sch 4 7.2
      split: Sch 4 2.1
      hedge: Sch 4 2.2
      client_hedging: Sch 1 12
      auction: Sch 4 2.3(a)
      auction_details: Sch 4 2.3(c)
      bid: Sch 4 2.3(e)
      affiliates: Sch 4 2.3(e)
      award: Sch 4 2.3(f)
      rejection: Sch 4 2.3(f)
      further_auction: Sch 4 2.3(g)
      auction_result: Sch 4 2.3(g)
      close_out: Sch 4 2.3(i)
      base_price: Sch 4 2.4
      all_auctions: Sch 4 2.5(a)
      transfer: Sch 4 3.3
      complete: Sch 4 1.3
      default_period: R1(e)
      determination: R2(a)
      resignation: R3(d)
      interest: R7
      supplementary: R8(c)
      call: R9
      call_late: R9(a)
      call_cap: R9(c)
      call_limit: R9(d)
      call_payment: R9(e)
      distribution: R10
      settlement: R10(a)
      charge: R10(b)
      trigger: R10(c)(i)
      proposal: R10(c)(ii)
      ballot: R10(c)(iv)
      voluntary: R11
      closure: R12
      redetermination: R12(g)
      recovery: R13

  equities:
    name: EquityClear
    currency: GBP
    timezone: Europe/London
    calendars: [GB-ENG]
    hedges_with_members: false
    default_period_days: 30
    fund_floor: 1500000
    services:
      equities: {name: EquityClear, categories: {equity: {}}, unfunded: *unfunded}
    auction: {style: shares, only_in_loss_distribution: true}
    orders:
      - {losses: [market, auction], layers: *pro_rata}
    last_resorts:
      - {clause: E10(e), draws: charge}
      - {clause: E12(c), draws: closure}
    gains: *last_first
    recoveries:
      - {clause: E11, resources: [charge, closure]}
      - {clause: E11, resources: [funded, unfunded]}
    distribution:
      method: charge
      business_days: 10
      trigger_multiple: 2
      turnout_percent: 50
      approval_percent: 75
      most_revisions: 5
    closure: {shortfall_by: claim, after_voluntary: false, returns: [charge]}
    clauses:
      auction: E10(g)
      auction_details: E10(g)(ii)
      bid: E10(g)(iii)
      affiliates: E10(g)(iii)
      award: E10(g)(iv)
      rejection: E10(g)(iv)
      further_auction: E10(g)(v)
      auction_result: E10(g)(iv)
      transfer: E10(g)(iv)
      cash_settlement: E10(h)
      tender: Rule 7
      complete: E1(a)
      default_period: E1(e)
      determination: E2(a)
      resignation: E3(d)
      cooperating: E5
      interest: E6
      supplementary: E8(c)
      call: E9
      call_late: E9(a)
      call_cap: E9(c)
      call_limit: E9(d)
      call_payment: E9(e)
      distribution: E10
      settlement: E10(a)
      charge: E10(c)
      liquidity: E10(f)(ii)
      trigger: E10(d)(i)
      proposal: E10(d)(ii)
      ballot: E10(d)(iv)
      voluntary: Rule 15(h)
      closure: E12
      protected_claim: E12(c)
      redetermination: E12(g)
      recovery: E11
