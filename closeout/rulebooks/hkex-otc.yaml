id: hkex-otc
title: OTC Clear Rates and FX Derivatives Clearing Rules, Chapter 13
regulator: Securities and Futures Commission
# Chapter 13 leaves porting, auctions and the waterfall to other chapters. Whatever cites this is yours to set.
other_clause: &setting User's setting

grounds:
  1301(1): {summary: failure to pay or deliver on time}
  1301(2): {summary: too little regulatory capital}
  1301(3): {summary: "capital below the minimum, and positions not unwound in time"}
  1301(4): {summary: a misleading statement or omission}
  1301(5): {summary: failure to do in time what the clearing house required}
  1301(6): {summary: "default, breach or suspension in another clearing system of the group"}
  1301(7): {summary: default on its debts}
  1301(8): {summary: "breach of a regulator's rules, or loss of its licence"}
  1301(9): {summary: insolvency proceedings, automatic: true}
  1301(10): {summary: a financial emergency}
  1301(11): {summary: a conviction for fraud or dishonesty}
  1301(12): {summary: failure to take prescribed action}
  1301(13): {summary: breach of its membership agreement}
  1301(14): {summary: a like event at an affiliate or guarantor}
  1301(14)/(8): {summary: a regulatory breach or lost licence at an affiliate or guarantor}
  1301(14)/(9): {summary: insolvency proceedings at an affiliate or guarantor}

netting:
  currency: GBP
  category_1: [individual, custodial]
  participating: [participating_margin]
  without_consultation: [1301(1), 1301(8), 1301(9), 1301(14)/(8), 1301(14)/(9)]
  membership_days: 5
  first_call_percent: 25
  own_failure: {grace_days: 3, termination_days: 2, payment_days: 3, earlier_payments_count: false}

porting: {window_hours: 24, shortest_hours: 12, reduction_percent: 50}

kinds:
  house: {name: House Position Account, role: house}
  participating_margin: {name: Participating Margin Collateral Account, role: house}
  individual: {name: Category 1 Position Account, role: client, ports: by_client}
  custodial: {name: Category 1 Position Account (custodial), role: client, ports: by_client, timed: false}
  indirect_gross: {name: "Category 2 Position Account (indirect, gross)", role: client, ports: together}
  omnibus_gross: {name: Category 2 Position Account (gross), role: client, ports: together}
  omnibus_net_identified: {name: Category 2 Position Account (net), role: client, ports: together}
  omnibus_net_affiliated: {name: "Category 2 Position Account (net, affiliates)", role: client, ports: together}
  omnibus_net_unidentified: {name: "Category 2 Position Account (net, unidentified)", role: client}
  indirect_net: {name: "Category 2 Position Account (indirect, net)", role: client}

client_cover:
  - {clause: Rule 1306A(2), draws: margin, from: [own]}

first_resources:
  - {clause: Rule 1305(3)(b), draws: margin, from: [own]}
  - {clause: Rule 1305(3)(b), draws: margin, from: [business]}
  - {clause: Rule 1305(3)(b), draws: margin, from: [other_businesses]}
  - {clause: Rule 1306B(1), draws: defaulter_contribution, from: [own]}
  - {clause: Rule 1306B(1), draws: defaulter_contribution, from: [business]}
  - {clause: Rule 1306B(1), draws: defaulter_contribution, from: [other_businesses]}
  - {clause: *setting, draws: capped_amount}
  - {clause: *setting, draws: insurance}

clauses:
  book: Rule 1305
  ground: Rule 1301
  automatic: Rule 1303
  declare: Rule 1304
  defaulter: Rule 1304
  group: Rule 1305
  steps: Rule 1305
  close_out: Rule 1305(1)
  hedge: Rule 1305(2)
  early_termination: Rule 1305(3)(a)
  sale: Rule 1305(3)(b)
  superseded: Rule 1305 (final paragraph)
  net_sum: Rule 1306A(2)
  excess_gain: Rule 1306A(2)
  house_surplus: Rule 1306A(3)
  client_certificate: Rule 1306A(4)
  further_net_sum: Rule 1306B(1)
  carried_deficit: Rule 1306B(2)
  deficit_certificate: Rule 1306B(4)
  surplus_certificate: Rule 1306C(2)
  other_sum: Rule 1307
  conversion: Rule 1307
  certificate: Rule 1307
  report: Rule 1307
  entitlement: Rule 1309(1)
  shared_entitlement: Rule 1309(1A)
  client_records: Rule 1309(2)
  direct_payment: Rule 1309(3)
  ported_entitlement: Rule 1309A(1)(a)
  shared_ported_entitlement: Rule 1309A(1)(b)
  terminated_entitlement: Rule 1309A(1A)(a)
  shared_terminated_entitlement: Rule 1309A(1A)(b)
  ported_records: Rule 1309A(2)
  ported_payment: Rule 1309A(3)
  complete: Rule 1311
  membership: Rule 1311
  caution: Rule 1313
  indemnity: Rule 1316(2)
  call_cap: Rule 1316(2)
  missed_payment: Rule 1301(1)
  failure_to_pay: Rule 1317
  grace: Rule 1318
  excused: Rule 1318(1)
  forestalled: Rule 1318(2)
  may_terminate: Rule 1319
  novation: Rule 1320(1)
  winding_down: Rule 1320(2)
  member_terminates: Rule 1321(1)
  own_insolvency: Rule 1322
  all_terminate: Rule 1323
  termination_value: Rule 1324(3)
  payable_balance: Rule 1324(4)(a)
  unpaid_balance: Rule 1324(4)(b)
  interim_sum: Rule 1324(7)(b)
  final_sum: Rule 1324(7)(e)
  recovery_costs: Rule 1324(8)(a)
  percentage: Rule 1324(8)(b)
  extinguished: Rule 1324(9)
  own_regulator: Rule 1324(10)

settings:
  - clause: *setting
    text: >-
      Businesses keep their own currencies: USD for forex and GBP for the rest. Sums that span both are netted in
      GBP, as the Base Currency. Business days and clearing days are Hong Kong's.
  - clause: *setting
    text: >-
      Individual and custodial accounts are Category 1, and other client accounts Category 2, whose clients port
      together or, if unidentified, not at all. Porting Windows last 24 hours and may be cut to 12; a custodial one
      has no timer.
  - clause: *setting
    text: >-
      A portfolio goes whole to the best bid, or in shares to invited bidders for repo. Bidding does not change who
      bears a loss. Client accounts in one portfolio share its sale by unit value, and other results by margin.
  - clause: *setting
    text: >-
      A loss falls on the defaulter's margin and Participating Margin, its contributions, the clearing house's
      capital and insurance, then pro rata on survivors' funded and called contributions in that business. Gains
      and recoveries repay survivors in the reverse order.
  - clause: *setting
    text: >-
      A member's Maximum Current Liability is its contribution and as much again in calls, the first of 25 per cent
      or more and each payable in one business day. The Capped Liability Period ends on the first business day at
      least 30 days after the last overlapping default is complete.
  - clause: *setting
    text: >-
      If an operator starts loss distribution, gains are haircut for 10 business days, and a member that loses more
      than twice its contribution brings on a ballot. This is apart from the cap on contributions.
  - clause: *setting
    text: >-
      The clearing house's grace period after a Failure to Pay Notice is 3 business days. Its Guarantee Resources
      are the figure that an operator gives, and what members pay before their final sums is not added to it.

businesses:
  rates:
    name: Rates
    currency: GBP
    services:
      swapclear:
        name: Swaps
        categories: {irs: {}, inflation: {prevails: true}}
        # The limits that bind are the period's: `cap_percent` across its defaults, and `netting.first_call_percent`.
        unfunded: &calls {trigger_percent: 0, cap_percent: 100, most_defaults: 10000, within_months: 1, business_days: 1}
      listed_rates: {name: Listed rates, categories: {listed: {on_exchange: true}}, unfunded: *calls}
    <<: &every_business
      timezone: Asia/Hong_Kong
      calendars: [HK]
      default_period_days: 30
      auction: {style: whole}
      orders:
        - losses: [market, auction, exchange]
          layers:
            - {clause: *setting, draws: funded, by: contribution}
            - {clause: *setting, draws: unfunded, by: contribution}
      last_resorts:
        - {clause: *setting, draws: haircut}
      gains:
        - {clause: *setting, resources: [unfunded]}
        - {clause: *setting, resources: [funded]}
      recoveries:
        - {clause: *setting, resources: [haircut]}
        - {clause: *setting, resources: [unfunded]}
        - {clause: *setting, resources: [funded]}
      distribution:
        {method: haircut, business_days: 10, trigger_multiple: 2, turnout_percent: 50, approval_percent: 75, most_revisions: 5}

  forex:
    <<: *every_business
    name: Foreign exchange
    currency: USD
    currency_pairs: true
    services:
      forexclear:
        name: Foreign exchange
        categories:
          ndf: {family: non_deliverable}
          ndo: {family: non_deliverable}
          deliverable_forward: {family: deliverable}
          forward: {family: deliverable, same_as: deliverable_forward}
          option: {family: deliverable}
          spot: {family: deliverable}
          swap: {family: deliverable}
        unfunded: *calls

  repo:
    <<: *every_business
    name: Repo
    currency: GBP
    services:
      repoclear: {name: Repo, categories: {repo: {}}, unfunded: *calls}
    auction: {style: shares, most_invited: 10000}

  equities:
    <<: *every_business
    name: Equities
    currency: GBP
    services:
      equities: {name: Equities, categories: {equity: {}}, unfunded: *calls}

notices:
  regulator:
    title: Default of $defaulter
    text: |
      To: $regulator
      $defaulter is a Defaulting Clearing Member. Ground: $ground.
      Businesses affected: $businesses. Given under $rulebook, $clause.
  default_notice:
    title: "Notice of Default: $defaulter"
    text: |
      The clearing house has declared an Event of Default, and $defaulter is a Defaulting Clearing Member from $time.
      Ground: $ground. Given under $rulebook, $clause.
  termination_notice:
    title: "Automatic Early Termination Event: $defaulter"
    text: |
      The contracts of $defaulter ended by themselves when the event occurred, and it has been in default since that day.
      Ground: $ground. Recorded at $time, and notified under $rulebook, $clause.
  auction_whole:
    title: "Auction of $portfolio: bids close at $closes"
    text: |
      You are invited to bid for $portfolio of $defaulter: $contracts contract(s) and $hedges hedge(s) ($clause).
      Give the price in $currency that you would pay over the last mark. A negative price is one that the clearing house pays you.
      Your last bid counts, and a bid at or after $closes is late.
  caution:
    title: "Cautionary notice: $defaulter"
    text: |
      $defaulter is to do the following before $due ($clause):
      $directions
  early_termination:
    title: "Early Termination Date: $defaulter"
    text: The contracts of $defaulter terminate on $day ($clause).
  completion:
    title: The $business Default Management Process is complete
    text: The $business process for $defaulter is complete ($clause). Its net sums follow the Capped Liability Period.
  membership_ended:
    title: "Membership Termination Date: $defaulter"
    text: The membership of $defaulter ends on $day ($clause). Whatever it owes stays payable.
  period_ended:
    title: The $business Capped Liability Period has ended
    text: The Capped Liability Period in $business has ended, and contributions may be determined again ($clause).
  net_sum:
    title: "Certificate of net sum: $defaulter, $account"
    text: |
      $lines
      $outcome on $account. Certified under $rulebook, $clause.
      This replaces any earlier certificate for that account.
  carried_net_sum:
    title: "Certificate of net sum: $defaulter, $account"
    text: |
      $lines
      $outcome on $account. Certified under $rulebook, $clause.
      It is netted further in the certificate for the house, and is not paid apart. This replaces any earlier one.
  entitlement:
    title: "Client Entitlement: $account"
    text: |
      For $client, in $account held through $defaulter ($clause):
      $lines
      The entitlement is $amount, paid to $payee. This replaces any earlier figure.
  failure_to_pay:
    title: Your Failure to Pay Notice has been received
    text: The clearing house has until $due to pay $amount on $account ($clause). Your own obligations go on meanwhile.
  failure_to_pay_event:
    title: The clearing house has failed to pay
    text: The grace period is over, and $amount is still due to $member, which may now terminate its contracts ($clause).
  own_insolvency:
    title: The clearing house is insolvent
    text: "An insolvency event has befallen the clearing house ($clause): $what"
  contracts_terminate:
    title: Your contracts terminate on $day
    text: All of your contracts end on $day, and a net sum for each account takes their place ($clause).
  all_terminate:
    title: The clearing house is insolvent, and all contracts terminate on $day
    text: A member has given notice on the clearing house's insolvency. Every member's contracts end on $day ($clause).
  winding_down:
    title: Rates and FX Clearing Termination Event
    text: The clearing house has declared that its services will be wound down ($clause).
  balance_sums:
    title: "CM Payable Balance: pay before $due"
    text: |
      After cash margin, your accounts stand as follows ($clause). Pay what is due from you before $due.
      $lines
  interim_sums:
    title: Interim sums on your terminated accounts
    text: |
      Your accounts now stand as follows ($clause). Pay anything due from you before $due.
      $lines
  final_sums:
    title: Final sums on your terminated accounts
    text: |
      Your Participating Margin and contributions have been applied to what you did not pay ($clause).
      $lines
  payout:
    title: The Applicable Percentage is $percent
    text: |
      In all, to date, you are paid the following on your claims ($clause).
      $lines
  last_payout:
    title: The final Applicable Percentage is $percent
    text: |
      In all, you are paid the following on your claims. No more is likely to be recovered, and the rest lapses ($clause).
      $lines
