# LCH.Clearnet Limited Default Fund Rules 14 to 37, after the three earlier rules that they refer to.
# An entry speaks for each of its paragraphs that has no entry of its own. The statuses are model-labelled.

- clause: Rule 3
  subject: the Default Notice, known here only by reference
  status: recorded
  code: closeout/rules/notice.py::declare_default
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 8
  subject: net sums, known here only by reference
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/rulebooks/test_contract.py::test_a_case_runs_and_adds_up
- clause: Rule 9
  subject: the day for repaying a defaulter, known here only by reference
  status: recorded
  code: closeout/rules/certificates.py::appoint_payment_day
  test: tests/closing/test_certificates.py::test_a_day_is_appointed_for_payment
- clause: Rule 14
  subject: scope
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Rule 15
  subject: 'definitions: the fund amounts, minimums and Quarter Days'
  status: computed
  code: closeout/sizing/amounts.py::stated_amounts
  test: tests/rulebooks/test_contributions.py::test_margin_and_volume_weights_with_a_minimum_and_a_discount
- clause: Rule 16
  subject: the order of resources
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 16(1)
  subject: margin and other sums owed to the defaulter
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 16(2)
  subject: the defaulter's Contribution
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 16(3)
  subject: one Capped Amount
  status: computed
  code: closeout/rules/waterfall/one_fund.py::Reach
  test: tests/rulebooks/test_one_fund.py::test_one_capped_amount_serves_all_businesses
- clause: Rule 16(4)
  subject: members' indemnities
  status: computed
  code: closeout/rules/waterfall/shares.py::divide
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 16(5)
  subject: insurance
  status: recorded
  code: closeout/rules/calls.py::claim_insurance
  test: tests/rulebooks/test_one_fund.py::test_insurance_that_is_available_comes_off_the_excess_loss
- clause: Rule 16(6)
  subject: what is left of the indemnities
  status: computed
  code: closeout/rules/waterfall/shares.py::divide
  test: tests/rulebooks/test_one_fund.py::test_the_first_defaulters_balance_and_the_undischarged_indemnities
- clause: Rule 16(7)
  subject: other money from members
  status: recorded
  code: closeout/rules/voluntary.py::accept_voluntary
  test: tests/rulebooks/test_one_fund.py::test_money_from_members_comes_before_the_own_account
- clause: Rule 16(8)
  subject: the clearing house's own account
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 17
  subject: one sterling Contribution for all services
  status: computed
  code: closeout/rules/waterfall/one_fund.py::Reach
  test: tests/rulebooks/test_one_fund.py::test_dollars_reach_the_sterling_fund_only_at_a_recorded_rate
- clause: Rule 18
  subject: quarterly determination
  status: computed
  code: closeout/sizing/look_back.py::quarter_days
  test: tests/rulebooks/test_contributions.py::test_the_reference_period
- clause: Rule 18A
  subject: a Supplementary EquityClear Contribution
  status: recorded
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_equities_before_and_at_the_transition
- clause: Rule 19
  subject: Exchange Contributions by margin and volume, with surplus and discount
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_margin_and_volume_weights_with_a_minimum_and_a_discount
- clause: Rule 19A
  subject: EquityClear before its Transition Date
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_equities_before_and_at_the_transition
- clause: Rule 19B
  subject: EquityClear from its Transition Date
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_contributions_are_rounded_up_to_a_thousand
- clause: Rule 19C
  subject: RepoClear Contributions
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_discount_is_taken_once
- clause: Rule 19D
  subject: SwapClear Contributions
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_margin_and_volume_weights_with_a_minimum_and_a_discount
- clause: Rule 20(a)
  subject: the Reference Period
  status: computed
  code: closeout/sizing/worksheet.py::Worksheet.days
  test: tests/rulebooks/test_contributions.py::test_the_reference_period
- clause: Rule 20(b)
  subject: Excluded Transactions carry no weight
  status: outside
  why: Margins and volumes come from the risk system, already on this footing.
- clause: Rule 20(c)
  subject: defaulters and former members are left out
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_new_retiring_and_defaulting_members
- clause: Rule 20(d)
  subject: rounding up to a thousand
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_contributions_are_rounded_up_to_a_thousand
- clause: Rule 20(e)
  subject: margin is taken without offsets
  status: outside
  why: Margins and volumes come from the risk system, already on this footing.
- clause: Rule 21
  subject: a New Member's Contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_new_retiring_and_defaulting_members
- clause: Rule 22
  subject: paying in or back
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_new_retiring_and_defaulting_members
- clause: Rule 23(a)
  subject: when a Contribution is repayable
  status: outside
  why: Treasury repays on leaving or after fifty years. A defaulter's day is under Rule 9, and a reduction under Rule 22.
- clause: Rule 23(b)
  subject: certifying the Default Loss
  status: computed
  code: closeout/rules/certificates.py::loss_certificate
  test: tests/rulebooks/test_one_fund.py::test_the_certificate_and_the_notices
- clause: Rule 23(c)
  subject: a Contribution matures as its indemnity falls due
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_one_fund.py::test_the_steps_in_order
- clause: Rule 24
  subject: interest on what has not been applied, at the rate that an operator gives
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/rulebooks/test_one_fund.py::test_interest_runs_on_what_has_not_been_applied
- clause: Rule 25
  subject: contributions cannot be assigned or charged
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Rule 26
  subject: set-off, and the Rule 26 Certificate
  status: computed
  code: closeout/rules/certificates.py::certify_losses
  test: tests/rulebooks/test_one_fund.py::test_the_certificate_and_the_notices
- clause: Rule 27
  subject: the defaulter's Contribution serves any account
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_one_fund.py::test_a_client_shortfall_takes_the_house_margin_and_the_contribution
- clause: Rule 28
  subject: shares by whole Contribution, up to its balance
  status: computed
  code: closeout/rules/waterfall/shares.py::divide
  test: tests/rulebooks/test_one_fund.py::test_a_member_is_rounded_once_on_its_whole_contribution
- clause: Rule 29
  subject: an earlier defaulter's balance, for three months
  status: recorded
  code: closeout/rules/later_default.py::apply_defaulter_balance
  test: tests/rulebooks/test_one_fund.py::test_the_first_defaulters_balance_and_the_undischarged_indemnities
- clause: Rule 30
  subject: telling each member what it bore
  status: computed
  code: closeout/rules/attribution.py::attribute_losses
  test: tests/rulebooks/test_one_fund.py::test_the_certificate_and_the_notices
- clause: Rule 31
  subject: cover for losses not yet certified
  status: recorded
  code: closeout/rules/holding_back.py::hold_contributions
  test: tests/rulebooks/test_one_fund.py::test_an_estimated_loss_is_held_against_contributions
- clause: Rule 32
  subject: a reduced fund scales its parts and minimums
  status: computed
  code: closeout/sizing/amounts.py::stated_amounts
  test: tests/rulebooks/test_contributions.py::test_a_reduced_fund_scales_the_amounts_and_the_minimums
- clause: Rule 32(b)
  subject: an increase binds only those that agree
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/rulebooks/test_one_fund.py::test_nothing_can_be_called_or_haircut
- clause: Rule 32A
  subject: the EquityClear percentage is scaled too
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_a_reduced_fund_scales_the_amounts_and_the_minimums
- clause: Rule 33
  subject: a Retiring Member's Contribution, and the others'
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_new_retiring_and_defaulting_members
- clause: Rule 34
  subject: a Continuing Member takes on the leaver's weight
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_a_continuing_member_takes_the_weight
- clause: Rule 35
  subject: a Retiring Member answers for earlier defaults
  status: computed
  code: closeout/rules/leaving.py::resign
  test: tests/rulebooks/test_one_fund.py::test_a_retiring_member_still_answers
- clause: Rule 35 (cover)
  subject: Cover from a leaver
  status: recorded
  code: closeout/rules/leaving.py::require_cover
  test: tests/last_resorts/test_refilling.py::test_cover_from_a_leaving_member
- clause: Rule 36
  subject: Net Recoveries, pro rata and capped
  status: computed
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/rulebooks/test_one_fund.py::test_a_recovery_repays_members_before_the_clearing_house
- clause: Rule 37
  subject: contracts of a new exchange are Excluded Transactions
  status: outside
  why: The clearing house decides which contracts the fund stands behind, and loads only those.
- clause: 'Setting: procedure'
  subject: porting, hedging and auctions
  status: recorded
  code: closeout/rulebooks/lchc-fund-rules.yaml::porting
  test: tests/rulebooks/test_contract.py::test_a_case_runs_and_adds_up
- clause: 'Setting: gains'
  subject: whom a gain repays
  status: recorded
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/rulebooks/test_one_fund.py::test_any_path_ends_where_the_net_loss_alone_would
- clause: 'Setting: currency'
  subject: a business in dollars
  status: recorded
  code: closeout/rules/waterfall/one_fund.py::Reach
  test: tests/rulebooks/test_one_fund.py::test_dollars_reach_the_sterling_fund_only_at_a_recorded_rate
