# The standard wording of notices. A rulebook may replace any of them under its own `notices` key.
# Every notice can use $defaulter, $clause and $rulebook. One addressed to a single member can use $member.
regulator:
  title: Steps proposed against $defaulter
  text: |
    To: $regulator
    The clearing house considers that $defaulter cannot, or soon will not be able to, meet its obligations.
    Ground: $ground.
    It proposes to serve a Default Notice, port the member's clients where it can, and hedge, auction or close out the rest.
    Businesses affected: $businesses. Given under $rulebook, $clause.
default_notice:
  title: "Default Notice: $defaulter"
  text: |
    $defaulter is a Defaulter from $time.
    Ground: $ground.
    The clearing house is now taking steps to discharge its contracts. Given under $rulebook, $clause.
termination_notice:
  title: "Default Notice (Automatic Early Termination): $defaulter"
  text: |
    An Automatic Early Termination Event has occurred, and the contracts of $defaulter have terminated.
    Ground: $ground.
    The member is a Defaulter from $time, and the clearing house is taking steps to settle what is owed.
    Given under $rulebook, $clause.
group_call:
  title: "Default Management Group: meet by $deadline"
  text: A Default Notice has been served on $defaulter. Please meet by $deadline ($clause).
windows:
  title: Porting Windows for clients of $defaulter
  text: |
    To port, a client names a backup member and that member confirms, both before the window closes ($clause).
    $windows
window_changed:
  title: Porting Window changed for clients of $defaulter
  text: The Porting Window for $window now closes at $closes ($clause).
porting_choice:
  title: A client of $account has chosen a backup
  text: |
    $client, a client of $defaulter, has chosen $backup as its backup ($clause).
    The clients of $account port together or not at all. Its details follow once all have made the same choice.
porting_instruction:
  title: Porting instruction for $account
  text: |
    $client, a client of $defaulter, has chosen $backup as its backup ($clause).
    The account $account has $contracts contract(s) and a balance of $balance.
    It ports once the backup has confirmed.
backup_declined:
  title: $backup will not take $account
  text: $backup has declined to take $account from $defaulter ($clause). Another backup can be chosen while the Porting Window is open.
ported:
  title: $account has ported
  text: $account has moved from $defaulter to $backup, with $contracts contract(s) and a balance of $balance ($clause).
ported_together:
  title: $account has ported
  text: $account has moved from $defaulter to $backup, and your contracts and balance have moved with it ($clause).
not_ported:
  title: $account will not port
  text: |
    $account, held through $defaulter, will not port: $reason ($clause).
    Its contracts will be closed out, and any entitlement will be notified once that is done.
auction_whole:
  title: "Auction of $portfolio: bids close at $closes"
  text: |
    You are invited to bid for $portfolio of $defaulter: $contracts contract(s) and $hedges hedge(s) ($clause).
    Give the price in $currency that you would pay over the last mark. A negative price is one that the clearing house pays you.
    Your last bid counts, and a bid at or after $closes is late. How you bid affects how soon your contribution bears a loss.
auction_shares:
  title: "Auction of $portfolio: bids close at $closes"
  text: |
    You are invited to bid for $portfolio of $defaulter: $contracts contract(s) and $hedges hedge(s) ($clause).
    $offered per cent of the portfolio is on offer. Bid for any part of that, or bid 100 for all that is on offer.
    Give the price in $currency that you would pay for that part over the last mark. A negative price is one that the clearing house pays you.
    All winners trade at the lowest price accepted. Your last bid counts, and a bid at or after $closes is late.
auction_result:
  title: Result of the auction of $portfolio
  text: A bid for $portfolio of $defaulter has been Accepted. Each winner is told separately ($clause).
auction_won:
  title: You have won $portfolio
  text: |
    $member has won $percent per cent of $portfolio of $defaulter ($clause).
    $payment, in the same step as the contracts are transferred.
auction_failed:
  title: No bid was Accepted for $portfolio
  text: No bid for $portfolio of $defaulter was Accepted. You will be told of any further auction ($clause).
amounts_borne:
  title: Amounts borne in the default of $defaulter
  text: |
    To $member, under $clause:
    $amounts
demand:
  title: "$payment Notice: pay $amount"
  text: |
    Following the default of $defaulter, $member must pay $amount to the $fund fund as its $payment ($clause).
    Pay in full, with no set-off, before $due.
payment_missed:
  title: Your $payment is overdue
  text: $member did not pay its $payment of $amount before $due. That is a ground for declaring a default ($clause). Pay now.
completion:
  title: The $business default management process is complete
  text: The $business process for $defaulter is complete ($clause). No more Unfunded Contributions will be called for it.
period_ended:
  title: The $business Default Period has ended
  text: The Default Period in $business has ended, and contributions may be determined again ($clause).
default_loss:
  title: "Certificate of Default Loss: $defaulter, $business"
  text: |
    After Margin Cover, and before its contributions, $defaulter owes $default_loss in $business ($clause).
    This replaces any earlier certificate. It assumes no further result in the businesses not yet complete: $unfinished.
rule_19:
  title: "Rule 19 Certificate: $defaulter, $business"
  text: |
    Certified under $clause, assuming that nothing more is recovered from $defaulter:
    - its contributions applied: $contribution_applied
    - still payable by it: $still_payable
    - of that, claimable under insurance: $insured
    This replaces any earlier certificate. It assumes no further result in the businesses not yet complete: $unfinished.
net_sum:
  title: "Certificate of net sum: $defaulter, $account"
  text: |
    $lines
    $outcome on $account, before the defaulter's contributions are set off. Certified under $rulebook, $clause.
    This replaces any earlier certificate for that account in $currency.
entitlement:
  title: "Client Clearing Entitlement: $account"
  text: |
    For $client, in $account held through $defaulter ($clause):
    $lines
    The entitlement is $amount, paid to $payee. This replaces any earlier figure.
payment_day:
  title: Day appointed for net sums due to $defaulter
  text: Net sums certified as due to $defaulter will be paid on $day, or once they are certified if that is later ($clause).
report:
  title: Report on the default of $defaulter
  text: |
    The steps taken, reported under $rulebook, $clause:
    $steps
distribution_by_haircut:
  title: Loss distribution has started in $business
  text: |
    The loss from the default of $defaulter will exceed the resources for it ($clause).
    Until $cut_off, gains on your margin accounts since the default may be haircut to cover the gap.
distribution_by_charge:
  title: Loss distribution has started in $business
  text: |
    The loss from the default of $defaulter will exceed the resources for it ($clause).
    Until $cut_off, you may be charged a share of the gap, in proportion to your contribution.
trigger:
  title: A Loss Distribution Trigger Event has occurred in $business
  text: A member has reached its Trigger Amount. After today, loss distribution goes on only if members vote for it ($clause).
distribution_ended:
  title: Loss distribution has ended in $business
  text: "The Loss Distribution Period has ended: $reason ($clause)."
ballot:
  title: "Revised Loss Distribution Proposal for $business: vote before $closes"
  text: |
    The clearing house proposes a Cut-Off Date of $cut_off, and to raise your Trigger Amount by $increase per cent of its first figure ($clause).
    It passes if more than $turnout per cent of members vote, and those in favour hold at least $approval per cent of the survivors' fund.
    Your last vote counts, and a vote at or after $closes is late.
ballot_result:
  title: The Revised Loss Distribution Proposal for $business was $outcome
  text: $voters of $electorate members voted, and the proposal was $outcome. The Cut-Off Date is $cut_off ($clause).
liquidity_returned:
  title: Liquidity amounts are returned
  text: Liquidity amounts of $amount charged to $member met no loss, and are due back to it so far as it paid them ($clause).
voluntary:
  title: "Voluntary Payment Notice: $business"
  text: |
    The clearing house does not have enough to meet its obligations in $business, and is likely to close the service ($clause).
    The loss now uncovered is $shortfall. You are invited, not obliged, to pay towards it before $closes.
    A payment cannot be withdrawn, and the clearing house may decline it.
voluntary_answer:
  title: Your Voluntary Payment was $outcome
  text: The Voluntary Payment of $amount from $member was $outcome ($clause).
closure:
  title: The $business service is closing
  text: The clearing house has made an Insufficient Resources Determination. All $business contracts are closed out as of $as_of ($clause).
final_account:
  title: Your final account in $business
  text: |
    For $member, under $clause. Positive amounts are due to you.
    - balance on closing out: $balance
    - less your part of the shortfall: $reduction
    - cash margin and contributions repaid: $margin_repaid, of $margin_claim
    - net sum: $net
reinstatement:
  title: Your $service contribution has been determined
  text: The $service contribution of $member is now $amount. $payment ($clause).
cover:
  title: Cover required while you leave $business
  text: $member must keep Cover of $amount for losses in the default of $defaulter that are not yet certified ($clause).
resignation_effective:
  title: You have left $service
  text: $member has ceased to be a member of $service. Its contribution has $repaid left, which is repayable ($clause).
resignation_lapsed:
  title: Your resignation from $service has lapsed
  text: "$member stays a member of $service: $reason ($clause)."
contributions_held:
  title: Steps taken on your $business contribution
  text: |
    Not all that $defaulter may owe has been certified: $reason ($clause). For $member, in place of any earlier steps:
    $steps
interest:
  title: Interest on your $service contribution
  text: |
    Interest ran at $rate per cent a year from $first to $last on what was held for $member and not applied ($clause).
    $payment. It is no part of the contribution.
instalment:
  title: Payment on your final account in $business
  text: The clearing house pays $member $amount. After that, $left of its net sum is still to be paid ($clause).
discharge:
  title: The contracts in $portfolio are discharged
  text: |
    The rights and liabilities under the contracts in $portfolio are discharged ($clause).
    $board has determined a settlement amount of $amount, which is $direction the account of $defaulter.
