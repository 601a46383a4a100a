# The Default Rules in LCH.Clearnet Limited's filing of 28 April 2016, and its Appendix VI, in the order of the text.
# Where a rule works as it does in 2025, the test named is the one for the code that both rulebooks share.
# An entry speaks for each of its paragraphs that has no entry of its own. The statuses are model-labelled.

- clause: Rule 1
  subject: scope, and which text prevails
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Rule 2
  subject: interpretation
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Rule 3
  subject: the decision to act, the regulator and the Default Notice
  status: recorded
  code: closeout/rules/notice.py::declare_default
  test: tests/porting/test_notice.py::test_the_regulator_is_told_before_the_notice_is_served_and_published
- clause: Rule 3 (copies)
  subject: the defaulter has copies of porting instructions
  status: computed
  code: closeout/rules/porting.py::consent_to_port
  test: tests/coverage/test_lch_2025_general_rules.py::test_the_defaulter_has_a_copy_of_a_clients_instruction
- clause: Rule 4
  subject: who is a Defaulter
  status: computed
  code: closeout/rules/notice.py::declare_default
  test: tests/porting/test_notice.py::test_a_member_is_declared_once
- clause: Rule 5
  subject: grounds (a) to (q), and Automatic Early Termination
  status: recorded
  code: closeout/rules/notice.py::declare_default
  test: tests/porting/test_notice.py::test_each_ground_is_allowed_and_only_insolvency_is_automatic
- clause: Rule 5(f)
  subject: a missed payment is flagged as a ground
  status: computed
  code: closeout/rules/demands.py::chase_payments
  test: tests/waterfall/test_calls.py::test_a_missed_payment_is_a_ground_for_default
- clause: Rule 6
  subject: the steps open to the clearing house, listed in its report
  status: recorded
  code: closeout/rules/certificates.py::report_default
  test: tests/closing/test_certificates.py::test_the_report_lists_the_steps_in_order_and_takes_in_late_ones
- clause: Rule 6(a)
  subject: registering or declining a contract
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(b)
  subject: closing out at a price
  status: recorded
  code: closeout/rules/portfolios.py::close_out
  test: tests/waterfall/test_repo_and_equities.py::test_equities_are_closed_out_and_shared_pro_rata
- clause: Rule 6(c)
  subject: settling to market
  status: recorded
  code: closeout/rules/portfolios.py::mark
  test: tests/coverage/test_lch_2025_annexes.py::test_a_reimbursed_contribution_bears_the_next_loss
- clause: Rule 6(d)
  subject: invoicing back
  status: recorded
  code: closeout/rules/portfolios.py::close_out
  test: tests/waterfall/test_repo_and_equities.py::test_equities_are_closed_out_and_shared_pro_rata
  why: Recorded as a close-out. The price is set under a Regulation that is not in these texts.
- clause: Rule 6(e)
  subject: selling securities
  status: recorded
  code: closeout/rules/collateral.py::sell_collateral
  test: tests/closing/test_collateral.py::test_collateral_is_taken_at_its_loaded_value_and_trued_up_once_sold
- clause: Rule 6(f)
  subject: exercising an option
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(g)
  subject: transferring contracts to another member
  status: recorded
  code: closeout/rules/award.py::award
  test: tests/waterfall/test_auctions.py::test_transfer_and_payment_are_one_event
- clause: Rule 6(h)
  subject: preserving a client's position, with its collateral
  status: recorded
  code: closeout/rules/porting.py::accept_port
  test: tests/porting/test_porting.py::test_a_ported_account_takes_all_its_collateral
- clause: Rule 6(i)
  subject: making or taking a tender
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(j)
  subject: making or taking delivery
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(k)
  subject: discharging a contract subject to tender
  status: recorded
  code: closeout/rules/tender.py::discharge_contracts
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_contract_subject_to_tender_is_discharged_at_the_boards_amount
- clause: Rule 6(l)
  subject: hedging
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/coverage/test_lch_2025_annexes.py::test_a_hedge_is_with_a_survivor_and_costs_the_defaulter
- clause: Rule 6(m)
  subject: repo trades for risk or liquidity
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/coverage/test_lch_2025_annexes.py::test_a_hedge_is_with_a_survivor_and_costs_the_defaulter
- clause: Rule 6(n)
  subject: dealing in a commodity
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(o)
  subject: converting into the currency of account
  status: computed
  code: closeout/rules/base.py::in_base
  test: tests/waterfall/test_first_resources.py::test_a_result_is_converted_at_the_rate_of_its_day
- clause: Rule 6(p)
  subject: steps under an exchange's rules
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(q)
  subject: other protective action
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(r)
  subject: charging expenses
  status: recorded
  code: closeout/rules/collateral.py::record_sum
  test: tests/closing/test_collateral.py::test_other_sums_are_brought_into_their_own_account
- clause: Rule 6(s)
  subject: any other step towards the net sums
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 6(t)
  subject: advice at the defaulter's expense
  status: recorded
  code: closeout/rules/collateral.py::record_sum
  test: tests/closing/test_collateral.py::test_other_sums_are_brought_into_their_own_account
- clause: Rule 6 proviso (i)(A)
  subject: client contracts follow Schedule 1
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Rule 6 proviso (i)(B)
  subject: no client's securities are sold in its window without consent
  status: computed
  code: closeout/rules/collateral.py::sell_collateral
  test: tests/closing/test_collateral.py::test_these_securities_wait_for_the_window
- clause: Rule 6 proviso (ii)
  subject: Rates contracts follow their annex
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Rule 6 proviso (iii)
  subject: ForexClear contracts follow their annex
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Rule 6 proviso (iv)
  subject: RepoClear contracts follow their annex
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Rule 7
  subject: a Board's settlement amount, and how it is accounted for
  status: recorded
  code: closeout/rules/tender.py::discharge_contracts
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_contract_subject_to_tender_is_discharged_at_the_boards_amount
- clause: Rule 7(c)
  subject: no liability for the determination
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Rule 8
  subject: net sums, once every contract is dealt with
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_completion.py::test_net_sums_wait_for_every_business
- clause: Rule 8(a)
  subject: all sums are brought into account
  status: recorded
  code: closeout/rules/collateral.py::record_sum
  test: tests/closing/test_collateral.py::test_other_sums_are_brought_into_their_own_account
- clause: Rule 8(b)
  subject: sums are set off by kind of account
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_each_kind_of_account_is_certified_apart_even_at_nothing
- clause: Rule 8(c)
  subject: cash collateral joins the net sum
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_each_kind_of_account_is_certified_apart_even_at_nothing
  why: Cash that the clearing house has posted is loaded net, or recorded with record_sum.
- clause: Rule 8(d)
  subject: a house balance meets client shortfalls
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_a_house_balance_meets_client_shortfalls
- clause: Rule 8(e)(i)
  subject: FCM sub-accounts and FCM Buffer
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_an_fcms_sub_accounts_stand_alone_and_draw_on_the_buffer
- clause: Rule 8(e)(ii)
  subject: the FCM futures account
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_futures_accounts_combine_but_not_with_foreign_futures
- clause: Rule 8(f)
  subject: sharing the cost of liquidating FCM clients' swaps
  status: outside
  why: The method is in the FCM Procedures, which are not in these texts. That of Procedures 2C 1.28.9 is used.
- clause: Rule 8(g)
  subject: sharing the cost of liquidating FCM clients' FX
  status: outside
  why: The method is in the FCM Procedures, which are not in these texts. That of Procedures 2C 1.28.9 is used.
- clause: Rule 8 (Unallocated Excess)
  subject: it is never applied
  status: computed
  code: closeout/rules/collateral.py::record_sum
  test: tests/closing/test_collateral.py::test_unallocated_excess_is_never_touched
- clause: Rule 8(h)
  subject: sharing the cost of liquidating FCM clients' FX
  status: outside
  why: The method is in the FCM Procedures, which are not in these texts. That of Procedures 2C 1.28.9 is used.
- clause: Rule 9
  subject: certifying each net sum
  status: computed
  code: closeout/rules/certificates.py::certify_net_sums
  test: tests/closing/test_net_sums.py::test_each_kind_of_account_is_certified_apart_even_at_nothing
- clause: Rule 9 (payment day)
  subject: the day appointed for payment
  status: recorded
  code: closeout/rules/certificates.py::appoint_payment_day
  test: tests/closing/test_certificates.py::test_a_day_is_appointed_for_payment
- clause: Rule 10
  subject: gross Variation Settlement for FCM clients
  status: recorded
  code: closeout/rules/variation.py::credit_variation
  test: tests/coverage/test_lch_2025_general_rules.py::test_variation_is_credited_gross_to_each_fcm_client
- clause: Rule 11
  subject: which accounts make one net sum
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_each_kind_of_account_is_certified_apart_even_at_nothing
- clause: Rule 11(a)(i)
  subject: one FCM client's sub-accounts
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_one_fcm_clients_sub_accounts_make_one_net_sum
- clause: Rule 11(a)(ii)
  subject: FCM omnibus accounts stay apart
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_futures_accounts_combine_but_not_with_foreign_futures
- clause: Rule 11(a)(iii)
  subject: house accounts combine
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_house_accounts_make_one_net_sum_in_each_currency
- clause: Rule 11(a)(iv)
  subject: the election to combine Treasury Accounts
  status: recorded
  code: closeout/rules/certificates.py::combine_treasury
  test: tests/closing/test_net_sums.py::test_treasury_accounts_stand_apart_unless_combined
- clause: Rule 11(d)
  subject: a treasury loss is no Default Loss
  status: computed
  code: closeout/rules/collateral.py::SumRecorded
  test: tests/closing/test_net_sums.py::test_treasury_accounts_stand_apart_unless_combined
- clause: Rule 12
  subject: appointing someone to assist
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 13
  subject: sharing information with authorities
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Rule 14
  subject: the report to the defaulter
  status: computed
  code: closeout/rules/certificates.py::report_default
  test: tests/closing/test_certificates.py::test_the_report_lists_the_steps_in_order_and_takes_in_late_ones
- clause: Rule 15
  subject: the order of resources
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_margin_and_contributions_cross_between_classes
- clause: Rule 15(a)
  subject: Margin Cover
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/porting/test_inheritance.py::test_its_loss_falls_on_its_own_margin_and_then_on_its_new_member
- clause: Rule 15(a)(i)
  subject: a business's own margin first, then others' surplus
  status: computed
  code: closeout/rules/waterfall/loans.py::plan_loans
  test: tests/waterfall/test_first_resources.py::test_a_surplus_crosses_currencies_once_there_is_a_rate
- clause: Rule 15(a)(ii)
  subject: client margin serves that client alone
  status: computed
  code: closeout/rules/waterfall/loans.py::plan_loans
  test: tests/waterfall/test_first_resources.py::test_one_clients_accounts_cover_each_other
- clause: Rule 15(b)
  subject: the defaulter's contributions, then those to other funds
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_general_rules.py::test_another_business_has_its_own_capital_and_lends_its_contribution
- clause: Rule 15(c)
  subject: the Capped Amount, and what is left of it
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_several_defaults.py::test_a_later_default_gets_the_residual_capped_amount
- clause: Rule 15(d)
  subject: survivors' funded and called contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_repo_and_equities.py::test_equities_are_closed_out_and_shared_pro_rata
- clause: Rule 15(e)
  subject: insurance
  status: recorded
  code: closeout/rules/calls.py::claim_insurance
  test: tests/waterfall/test_first_resources.py::test_available_insurance_goes_before_survivors
- clause: Rule 15(f)
  subject: survivors again, after insurance
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_first_resources.py::test_available_insurance_goes_before_survivors
- clause: Rule 15(g)
  subject: other money from members
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: Rule 15(h)
  subject: Service Closure Payments, by contribution
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
- clause: Rule 15(i)
  subject: a last RepoClear loss on the clearing house's own account
  status: outside
  why: It follows a cap on Service Closure Payments whose figure the filing has lost. With no cap, no loss reaches it.
- clause: Rule 15 (final paragraphs)
  subject: truing up assumptions across businesses
  status: computed
  code: closeout/rules/attribution.py::attribute_losses
  test: tests/waterfall/test_first_resources.py::test_surpluses_cross_and_are_trued_up
- clause: Rule 16(a)(i)
  subject: a contribution is repayable on leaving
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
  why: Worked out for a resignation that follows a default. Other leavers are repaid by the payment system.
- clause: Rule 16(a)(ii)
  subject: a defaulter's is repayable on the appointed day
  status: recorded
  code: closeout/rules/certificates.py::appoint_payment_day
  test: tests/closing/test_certificates.py::test_a_day_is_appointed_for_payment
- clause: Rule 16(a)(iii)
  subject: an excess is repayable on recalculation
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_rounding_up_and_what_is_then_due
- clause: Rule 16(a)(iv)
  subject: contributions are repayable on closure
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_unspent_contributions_are_repaid_on_closure
- clause: Rule 16(a)(v)
  subject: repayment after fifty years
  status: outside
  why: It runs from a date of deposit that only the treasury system holds, and no default affects it.
- clause: Rule 16(b)
  subject: certifying the Default Loss
  status: computed
  code: closeout/rules/certificates.py::loss_certificate
  test: tests/closing/test_certificates.py::test_the_default_loss_disregards_the_contribution
- clause: Rule 16(c)
  subject: a survivor's contribution falls due for set-off
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_general_rules.py::test_each_member_is_told_what_it_bore_and_how
- clause: Rule 17
  subject: interest is no part of a contribution
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: Rule 18
  subject: contributions cannot be assigned or charged
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Rule 19
  subject: set-off, and the Rule 19 Certificate
  status: computed
  code: closeout/rules/certificates.py::certify_losses
  test: tests/closing/test_certificates.py::test_recourse_to_survivors_is_certified_with_any_insurance
- clause: Rule 20
  subject: the defaulter's contribution serves any account
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_general_rules.py::test_the_defaulters_contribution_serves_a_client_account_too
- clause: Rule 21(a)
  subject: the limit of a survivor's indemnity
  status: computed
  code: closeout/reports/worst_case.py::worst_cases
  test: tests/last_resorts/test_refilling.py::test_the_worst_case_moves_from_at_risk_to_lost
- clause: Rule 21(b)
  subject: shares by contribution
  status: computed
  code: closeout/rules/allocate.py::allocate
  test: tests/waterfall/test_repo_and_equities.py::test_equities_are_closed_out_and_shared_pro_rata
- clause: Rule 22
  subject: an earlier defaulter's balance, for three months
  status: recorded
  code: closeout/rules/later_default.py::apply_defaulter_balance
  test: tests/waterfall/test_several_defaults.py::test_the_first_defaulters_balance_by_election_for_three_months
- clause: Rule 23
  subject: telling each member what it bore
  status: computed
  code: closeout/rules/attribution.py::attribute_losses
  test: tests/coverage/test_lch_2025_general_rules.py::test_each_member_is_told_what_it_bore_and_how
- clause: Rule 24
  subject: cover for losses not yet certified, and notice of it
  status: recorded
  code: closeout/rules/holding_back.py::hold_contributions
  test: tests/last_resorts/test_contributions_held.py::test_the_adjustment_can_be_postponed
- clause: Rule 24(a)
  subject: postponing the adjustment
  status: recorded
  code: closeout/rules/holding_back.py::hold_contributions
  test: tests/last_resorts/test_contributions_held.py::test_the_adjustment_can_be_postponed
- clause: Rule 24(b)
  subject: reducing repayments
  status: recorded
  code: closeout/rules/holding_back.py::hold_contributions
  test: tests/last_resorts/test_contributions_held.py::test_a_repayment_can_be_reduced
- clause: Rule 24(c)
  subject: sharing an estimated loss
  status: computed
  code: closeout/rules/holding_back.py::hold_contributions
  test: tests/last_resorts/test_contributions_held.py::test_an_estimate_is_shared_as_if_it_were_a_loss
- clause: Rule 25
  subject: the others' are set without the leaver
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_leaver_pays_as_before_while_the_others_share_the_whole_fund
- clause: Rule 25(a)
  subject: a member under notice still pays Supplementary Contributions
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_a_member_under_notice_is_still_called
- clause: Rule 25(b)
  subject: a leaver's contribution is set as before
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_leaver_pays_as_before_while_the_others_share_the_whole_fund
- clause: Rule 25(c)
  subject: a defaulter's is not adjusted
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: Rule 26
  subject: a Continuing Member takes on the leaver's weight
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_continuing_member_is_weighed_with_the_leavers_business
- clause: Rule 27
  subject: a leaver answers for earlier defaults
  status: computed
  code: closeout/rules/leaving.py::resign
  test: tests/last_resorts/test_refilling.py::test_a_member_answers_for_defaults_before_it_leaves_and_no_later_one
- clause: Rule 27 (Cover)
  subject: Cover from a leaver
  status: recorded
  code: closeout/rules/leaving.py::require_cover
  test: tests/last_resorts/test_refilling.py::test_cover_from_a_leaving_member
- clause: Rule 28
  subject: recoveries, pro rata and capped
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/rulebooks/test_lch_2016.py::test_a_recovery_is_shared_with_the_clearing_house_after_loss_distribution
- clause: Sch 1 1
  subject: each business ports apart
  status: computed
  code: closeout/rules/windows.py::open_windows
  test: tests/coverage/test_lch_2025_general_rules.py::test_each_business_ports_apart
- clause: Sch 1 2
  subject: client portfolios never hold house contracts
  status: computed
  code: closeout/rules/holders.py::place_contracts
  test: tests/porting/test_windows.py::test_no_hedging_before_the_determination_and_no_mixing_after_it
- clause: Sch 1 3
  subject: contracts that are not auctioned
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 1 4.1
  subject: Porting Windows of at least 24 hours
  status: computed
  code: closeout/rules/windows.py::open_windows
  test: tests/porting/test_windows.py::test_a_window_lasts_24_hours_and_its_closing_instant_is_late
- clause: Sch 1 4.1(a)
  subject: a window for each kind of account
  status: recorded
  code: closeout/rules/windows.py::open_windows
  test: tests/porting/test_windows.py::test_each_kind_can_have_its_own_longer_window
- clause: Sch 1 4.1(b)
  subject: extending or reducing a window
  status: recorded
  code: closeout/rules/windows.py::extend_window
  test: tests/porting/test_windows.py::test_an_extension_moves_one_kind_in_one_business
- clause: Sch 1 4.1(b)(i)
  subject: the margin test for a reduction
  status: computed
  code: closeout/rules/windows.py::reduce_window
  test: tests/porting/test_windows.py::test_a_reduction_needs_half_the_collateral_at_the_default
- clause: Sch 1 4.1(b)(ii)
  subject: never under 12 hours
  status: computed
  code: closeout/rules/windows.py::reduce_window
  test: tests/porting/test_windows.py::test_a_reduced_window_lasts_12_hours_and_binds_one_account
- clause: Sch 1 4.2
  subject: Account Balances
  status: computed
  code: closeout/rules/holders.py::refresh_holders
  test: tests/porting/test_porting.py::test_gross_sub_accounts_port_one_by_one
- clause: Sch 1 4.3
  subject: naming an exempt member's clients
  status: recorded
  code: closeout/rules/porting.py::redesignate
  test: tests/porting/test_porting.py::test_an_exempt_members_unnamed_clients_port_once_all_are_named
- clause: Sch 1 4.4
  subject: who can be a backup
  status: computed
  code: closeout/rules/porting.py::consent_to_port
  test: tests/porting/test_porting.py::test_a_portfolio_margining_client_needs_a_portfolio_margining_backup
- clause: Sch 1 4.5
  subject: details for the backup
  status: computed
  code: closeout/rules/porting.py::consent_to_port
  test: tests/porting/test_porting.py::test_a_groups_figures_go_only_to_the_backup_that_all_chose
- clause: Sch 1 5
  subject: publishing the deadline for porting
  status: computed
  code: closeout/rules/windows.py::open_windows
  test: tests/porting/test_windows.py::test_a_window_lasts_24_hours_and_its_closing_instant_is_late
- clause: Sch 1 6
  subject: one client ports once it and its backup agree
  status: computed
  code: closeout/rules/porting.py::accept_port
  test: tests/porting/test_porting.py::test_the_latest_choice_counts
- clause: Sch 1 7
  subject: a further case of porting an individual account
  status: outside
  why: The filing has only its opening words, so there is no rule to apply.
- clause: Sch 1 8
  subject: a group ports together, with its balance
  status: computed
  code: closeout/rules/porting.py::accept_port
  test: tests/porting/test_porting.py::test_a_group_ports_to_one_backup_or_not_at_all
- clause: Sch 1 9
  subject: what has not ported when the window closes
  status: computed
  code: closeout/rules/windows.py::expire_windows
  test: tests/porting/test_windows.py::test_a_window_lasts_24_hours_and_its_closing_instant_is_late
- clause: Sch 1 9.1
  subject: Client Clearing Entitlements
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_entitlements.py::test_an_entitlement_line_by_line
- clause: Sch 1 9.2
  subject: paying a client directly
  status: recorded
  code: closeout/rules/certificates.py::pay_client_directly
  test: tests/closing/test_entitlements.py::test_a_client_can_be_paid_directly
- clause: Sch 1 9.3
  subject: one entitlement for unnamed clients
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_entitlements.py::test_unnamed_clients_have_one_entitlement_paid_to_the_defaulter
- clause: Sch 1 10
  subject: no Rates hedge while a client may port
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 1 11
  subject: no ForexClear hedge while a client may port
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 1 12
  subject: no RepoClear hedge while a client may port
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 1 13
  subject: adjusting the records
  status: recorded
  code: closeout/rules/row_corrections.py::correct_row
  test: tests/waterfall/test_properties.py::test_a_corrected_book_equals_one_that_was_right
- clause: Sch 1 14
  subject: nothing unlawful is required
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 1 15
  subject: third parties have no rights
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 1 16
  subject: clients may enforce the annex
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 1 17
  subject: it can be varied without them
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 1 18
  subject: they cannot assign that right
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 2 1
  subject: scope, definitions and the completion date
  status: recorded
  code: closeout/rules/completion.py::complete
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 2 2.1
  subject: splitting portfolios
  status: recorded
  code: closeout/rules/splitting.py::split_portfolio
  test: tests/waterfall/test_auctions.py::test_each_trade_is_in_exactly_one_portfolio
- clause: Sch 2 2.2
  subject: hedging with survivors
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/coverage/test_lch_2025_annexes.py::test_a_hedge_is_with_a_survivor_and_costs_the_defaulter
- clause: Sch 2 2.3
  subject: Basis Portfolios
  status: recorded
  code: closeout/rules/splitting.py::split_portfolio
  test: tests/waterfall/test_incentive_pools.py::test_a_basis_portfolio
- clause: Sch 2 2.4(a)
  subject: auctioning to survivors
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.4(b)
  subject: telling them the details
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.4(c)
  subject: auctions at different times
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 2 2.4(d)
  subject: bids, which the group is never sent
  status: recorded
  code: closeout/rules/auction.py::bid
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.4(e)
  subject: Accepting bids and choosing the winner
  status: recorded
  code: closeout/rules/award.py::award
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.4(f)
  subject: a further auction
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.4(g)
  subject: the duty to try to bid
  status: outside
  why: A duty of members, which no software can discharge for them. Its consequence is in the order of attribution.
- clause: Sch 2 2.5
  subject: incentive pools, by risk in the auctioned contracts
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.ratio
  test: tests/rulebooks/test_lch_2016.py::test_pools_divide_by_the_auctioned_contracts_and_then_risk_decides
- clause: Sch 2 2.5(b)(i)
  subject: the defaulter's resources, by risk
  status: computed
  code: closeout/rules/waterfall/sold.py::Sold.weights
  test: tests/rulebooks/test_lch_2016_auctions.py::test_initial_resources_go_by_risk_whichever_auction_came_first
- clause: Sch 2 2.5(b)(ii)
  subject: the Capped Amount, by risk
  status: computed
  code: closeout/rules/waterfall/sold.py::Sold.weights
  test: tests/rulebooks/test_lch_2016_auctions.py::test_initial_resources_go_by_risk_whichever_auction_came_first
- clause: Sch 2 2.6
  subject: Auction Losses on swaps
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_pools_divide_by_the_auctioned_contracts_and_then_risk_decides
- clause: Sch 2 2.6(a)
  subject: other losses on swaps, in the order of Appendix VI
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_a_swaps_loss
- clause: Sch 2 2.6(b)
  subject: surplus Initial Resources go to the other losses
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose_together
  test: tests/rulebooks/test_lch_2016_auctions.py::test_initial_resources_go_by_risk_whichever_auction_came_first
- clause: Sch 2 2.6(c)(i)
  subject: non-bidders first
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_pools_divide_by_the_auctioned_contracts_and_then_risk_decides
- clause: Sch 2 2.6(c)(ii)
  subject: Short Bidders by variance, then by bid
  status: computed
  code: closeout/rules/waterfall/shares.py::divide
  test: tests/rulebooks/test_lch_2016.py::test_short_bidders_share_by_variance_and_any_excess_by_their_bids
- clause: Sch 2 2.6(c)(iii)
  subject: the winner, with Equal and Out Bidders
  status: computed
  code: closeout/rules/award.py::award
  test: tests/rulebooks/test_lch_2016.py::test_a_rejected_higher_bid_stands_with_the_winner
- clause: Sch 2 2.6(c)(iv)
  subject: unused pools of like portfolios
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose_together
  test: tests/rulebooks/test_lch_2016_auctions.py::test_a_split_portfolio_divides_its_pool_by_risk
- clause: Sch 2 2.6(d)
  subject: holders of the losing contracts, by risk
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.weight
  test: tests/rulebooks/test_lch_2016.py::test_pools_divide_by_the_auctioned_contracts_and_then_risk_decides
- clause: Sch 2 2.6(e)
  subject: other SwapClear members
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_listed_contributions_have_their_own_pool
- clause: Sch 2 2.6(f)
  subject: joint members' listed contributions have a pool
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_listed_contributions_have_their_own_pool
- clause: Sch 2 2.6(i)
  subject: listed-only members last
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_listed_contributions_have_their_own_pool
- clause: Sch 2 2.7
  subject: risk means Worst Case Loss
  status: outside
  why: Risk comes from the risk system, as exposures.
- clause: Sch 2 2.8(a)
  subject: listed losses of a listed-only member
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_a_listed_only_defaulter
- clause: Sch 2 2.8(b)
  subject: listed losses of a joint member
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_a_joint_defaulters_listed_loss
- clause: Sch 2 2.9
  subject: a Basis Portfolio's loss, by listed risk
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.weight
  test: tests/rulebooks/test_lch_2016.py::test_a_basis_portfolio_goes_by_listed_risk
- clause: Sch 2 2.9(b)
  subject: the part of that loss due to its hedges
  status: outside
  why: One price is bid, and the text gives no way to part it. A hedge's own cost follows Appendix VI, which has the same
    classes in the same order.
- clause: Sch 2 3.1
  subject: client contracts follow Schedule 1
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 2 3.2
  subject: FCM clients port or are closed out
  status: computed
  code: closeout/rules/porting.py::accept_port
  test: tests/coverage/test_lch_2025_general_rules.py::test_variation_is_credited_gross_to_each_fcm_client
  why: FCM Regulation 13 is not in these texts, so the consents and windows of Schedule 1 are used.
- clause: Sch 2 4.1
  subject: the winner takes the contracts
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/waterfall/test_auctions.py::test_transfer_and_payment_are_one_event
- clause: Sch 2 4.2
  subject: the timetable and margin for the transfer
  status: outside
  why: Contracts are registered, and cash is moved, by the clearing and payment systems.
- clause: Sch 2 4.3
  subject: no transfer without its payment
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/waterfall/test_auctions.py::test_transfer_and_payment_are_one_event
- clause: Sch 2 5
  subject: news of progress for members, as the clearing house sees fit
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Sch 2 6
  subject: the Bankruptcy Code
  status: outside
  why: It concerns the law that governs the process, and moves no money.
- clause: Sch 2 7
  subject: the Commodity Exchange Act
  status: outside
  why: It concerns the law that governs the process, and moves no money.
- clause: Sch 2 8.1
  subject: Rule 15 governs the resources
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_rates_orders.py::test_appendix_vi_otc_only
- clause: Sch 2 8.2
  subject: Guidance, and consent to a material change
  status: outside
  why: Changing the rules is governance. A changed rulebook is a new file.
- clause: Sch 2 8.3
  subject: the timetable
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 2 9
  subject: the Default Management Group's members, duties and standing
  status: outside
  why: The standing governance of a committee of people, in and out of a default.
- clause: Sch 2 9.2
  subject: the group meets within the hour
  status: recorded
  code: closeout/rules/notice.py::convene_group
  test: tests/coverage/test_lch_2025_annexes.py::test_the_group_is_called_for_within_the_hour
- clause: Sch 3 1
  subject: scope, definitions and the completion date
  status: recorded
  code: closeout/rules/completion.py::complete
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 3 2.1
  subject: splitting portfolios
  status: recorded
  code: closeout/rules/splitting.py::split_portfolio
  test: tests/waterfall/test_auctions.py::test_each_trade_is_in_exactly_one_portfolio
- clause: Sch 3 2.2
  subject: hedging with survivors
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/coverage/test_lch_2025_annexes.py::test_a_hedge_is_with_a_survivor_and_costs_the_defaulter
- clause: Sch 3 2.3(a)
  subject: auctioning to survivors
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.3(b)
  subject: telling them the details
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.3(c)
  subject: auctions at different times
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 3 2.3(d)
  subject: bids, which the group is never sent
  status: recorded
  code: closeout/rules/auction.py::bid
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.3(e)
  subject: Accepting bids and choosing the winner
  status: recorded
  code: closeout/rules/award.py::award
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.3(f)
  subject: a further auction
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.3(g)
  subject: the duty to try to bid
  status: outside
  why: A duty of members, which no software can discharge for them. Its consequence is in the order of attribution.
- clause: Sch 3 2.4
  subject: incentive pools by currency pair
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.ratio
  test: tests/rulebooks/test_lch_2016.py::test_forexclear_goes_by_currency_pair
- clause: Sch 3 2.5
  subject: Auction Losses
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_forexclear_goes_by_currency_pair
- clause: Sch 3 2.6
  subject: what risk means
  status: outside
  why: Risk comes from the risk system, as exposures.
- clause: Sch 3 3
  subject: client contracts follow Schedule 1
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 3 4.1
  subject: the winner takes the contracts
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/waterfall/test_auctions.py::test_transfer_and_payment_are_one_event
- clause: Sch 3 4.2
  subject: the timetable and margin for the transfer
  status: outside
  why: Contracts are registered, and cash is moved, by the clearing and payment systems.
- clause: Sch 3 4.3
  subject: no transfer without its payment
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/waterfall/test_auctions.py::test_transfer_and_payment_are_one_event
- clause: Sch 3 5
  subject: news of progress for members, as the clearing house sees fit
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Sch 3 6
  subject: the Bankruptcy Code
  status: outside
  why: It concerns the law that governs the process, and moves no money.
- clause: Sch 3 7
  subject: the Commodity Exchange Act
  status: outside
  why: It concerns the law that governs the process, and moves no money.
- clause: Sch 3 8.1
  subject: Rule 15 governs the resources
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_rates_orders.py::test_appendix_vi_otc_only
- clause: Sch 3 8.2
  subject: Guidance, and consent to a material change
  status: outside
  why: Changing the rules is governance. A changed rulebook is a new file.
- clause: Sch 3 8.3
  subject: the timetable
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 3 9
  subject: the Default Management Group's members, duties and standing
  status: outside
  why: The standing governance of a committee of people, in and out of a default.
- clause: Sch 3 9.2
  subject: the group meets within the hour
  status: recorded
  code: closeout/rules/notice.py::convene_group
  test: tests/coverage/test_lch_2025_annexes.py::test_the_group_is_called_for_within_the_hour
- clause: Sch 4 1
  subject: scope and principles
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Sch 4 1.2
  subject: members' duty to help
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Sch 4 1.3
  subject: definitions, and the completion date
  status: recorded
  code: closeout/rules/completion.py::complete
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 4 2.1
  subject: splitting and combining portfolios
  status: recorded
  code: closeout/rules/splitting.py::split_portfolio
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 4 2.2
  subject: hedges and liquidity trades are costs of the auction
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/waterfall/test_repo_and_equities.py::test_part_sales_wait_for_the_last_auction
- clause: Sch 4 2.3(a)
  subject: up to fifteen Invited Bidders
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/waterfall/test_repo_and_equities.py::test_at_most_fifteen_are_invited_and_only_they_bid
- clause: Sch 4 2.3(b)
  subject: the auction's procedures and currency
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
  why: Bids are asked for in the fund's currency. One in another is converted.
- clause: Sch 4 2.3(c)
  subject: telling them the details
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: Sch 4 2.3(d)
  subject: auctions at different times
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 4 2.3(e)
  subject: bids for a percentage, ranked by unit price
  status: computed
  code: closeout/rules/award.py::ranked
  test: tests/waterfall/test_repo_and_equities.py::test_one_price_and_equal_bids
- clause: Sch 4 2.3(f)
  subject: all winners pay the lowest price accepted
  status: computed
  code: closeout/rules/award.py::award
  test: tests/waterfall/test_repo_and_equities.py::test_one_price_and_equal_bids
- clause: Sch 4 2.3(g)
  subject: a further auction, and notices of the result
  status: recorded
  code: closeout/rules/award.py::award
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: Sch 4 2.3(h)
  subject: the duty to try to bid
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Sch 4 2.3(i)
  subject: a direct sale
  status: recorded
  code: closeout/rules/portfolios.py::close_out
  test: tests/waterfall/test_repo_and_equities.py::test_part_sales_wait_for_the_last_auction
- clause: Sch 4 2.4
  subject: Base and Reserve Prices
  status: computed
  code: closeout/rules/initial_resources.py::base_price
  test: tests/waterfall/test_repo_and_equities.py::test_base_and_reserve_prices
  why: The Reserve Price rests on the market, so the operator gives it.
- clause: Sch 4 2.4(b)
  subject: resources go to portfolios by risk
  status: computed
  code: closeout/rules/initial_resources.py::risks_of
  test: tests/waterfall/test_repo_and_equities.py::test_resources_go_by_risk_and_a_surplus_moves
- clause: Sch 4 2.5(a)
  subject: losses wait for the last auction
  status: computed
  code: closeout/rules/initial_resources.py::finish_auctions
  test: tests/waterfall/test_repo_and_equities.py::test_part_sales_wait_for_the_last_auction
- clause: Sch 4 2.5(b)
  subject: surplus Initial Resources move
  status: computed
  code: closeout/rules/waterfall/debtor.py::Debtor.draw
  test: tests/waterfall/test_repo_and_equities.py::test_resources_go_by_risk_and_a_surplus_moves
- clause: Sch 4 2.5(c)
  subject: survivors' contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_repo_auction_losses_go_to_contributions_calls_and_charges
- clause: Sch 4 2.5(d)
  subject: Unfunded Contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_repo_auction_losses_go_to_contributions_calls_and_charges
- clause: Sch 4 2.5(e)
  subject: Loss Distribution Charges
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_repo_auction_losses_go_to_contributions_calls_and_charges
- clause: Sch 4 3.1
  subject: the winner takes the contracts
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: Sch 4 3.2
  subject: the timetable and margin for the transfer
  status: outside
  why: Contracts are registered, and cash is moved, by the clearing and payment systems.
- clause: Sch 4 3.3
  subject: no transfer without its payment
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: Sch 4 4
  subject: client contracts follow Schedule 1
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 4 5
  subject: news of progress for members, as the clearing house sees fit
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Sch 4 6.1
  subject: Rule 15 governs the resources
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_repo_auction_losses_go_to_contributions_calls_and_charges
- clause: Sch 4 6.2
  subject: Guidance, and consent to a material change
  status: outside
  why: Changing the rules is governance. A changed rulebook is a new file.
- clause: Sch 4 6.3
  subject: the timetable
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 4 7
  subject: the Default Management Group's members, duties and fire drills
  status: outside
  why: The standing governance of a committee of people, in and out of a default.
- clause: Sch 4 7.2
  subject: the group meets within the hour
  status: recorded
  code: closeout/rules/notice.py::convene_group
  test: tests/coverage/test_lch_2025_annexes.py::test_the_group_is_called_for_within_the_hour
- clause: F1
  subject: scope
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: F2
  subject: the fund and shares by margin
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_forexclear_fund
- clause: F2(a)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: F3
  subject: who is left out, and rounding
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_forexclear_fund
- clause: F3(e)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: F4
  subject: a new member's contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: F5
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: F6
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: F7
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: F7(c)
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: F8
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: F8(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: F8(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: F8(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: F8(d)
  subject: three defaults in six months
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/waterfall/test_calls.py::test_three_defaults_in_six_months
- clause: F9
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: F9(a)
  subject: payments and transfer costs, less resources
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_transfer_costs_count
- clause: F9(b)
  subject: adjusting gainers' and losers' cash
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_a_gainer_turns_loser_and_back
- clause: F9(c)
  subject: haircuts meet the loss alone
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: F9(d)
  subject: raising the cap, if all agree
  status: computed
  code: closeout/rules/ballots.py::count_ballot
  test: tests/last_resorts/test_ballots.py::test_turnout_and_approval
- clause: F9(e)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: F9(f)
  subject: recoveries are shared with the clearing house
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/rulebooks/test_lch_2016.py::test_a_recovery_is_shared_with_the_clearing_house_after_loss_distribution
- clause: F10
  subject: inviting, making and accepting Voluntary Payments
  status: recorded
  code: closeout/rules/voluntary.py::accept_voluntary
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: F11
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: F11(a)
  subject: all contracts end on the next business day
  status: computed
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
  why: The closing values come from the margin system.
- clause: F11(b)
  subject: claims are scaled to what is left
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_claims_are_scaled_with_the_haircuts_in_them
- clause: F11(c)
  subject: cash margin and contributions are repaid pro rata
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: F11(d)
  subject: one net sum for each member
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: F11(e)
  subject: payment is full and final
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: F11(f)
  subject: instalments, costs and redetermination
  status: computed
  code: closeout/rules/final_accounts.py::pay_instalment
  test: tests/last_resorts/test_final_accounts.py::test_instalments_follow_the_money_that_comes_in
- clause: F11(g)
  subject: not after a Termination Date
  status: outside
  why: A member's termination under Regulation 45 is not in these texts. The operator does not close a service after one.
- clause: F11(h)
  subject: securities are still returned
  status: outside
  why: Securities go back through the custody system. They are never counted in a final account.
- clause: CS1
  subject: the Rates fund's amount
  status: outside
  why: It is of use only through the split in CS2, whose formulas the filing has lost. Each class's amount is the user's
    setting.
- clause: CS2
  subject: each class's amount, as the user gives it
  status: recorded
  code: closeout/sizing/amounts.py::stated_amounts
  test: tests/rulebooks/test_contributions.py::test_the_rates_classes
- clause: CS3
  subject: contributions follow Parts A and B
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: CS4
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: CS4(a)
  subject: payments and transfer costs, less resources
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_transfer_costs_count
- clause: CS4(b)
  subject: adjusting gainers' and losers' cash
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_a_gainer_turns_loser_and_back
- clause: CS4(c)
  subject: haircuts meet the loss alone
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: CS4(d)
  subject: raising the cap, if all agree
  status: computed
  code: closeout/rules/ballots.py::count_ballot
  test: tests/last_resorts/test_ballots.py::test_turnout_and_approval
- clause: CS4(e)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: CS4(f)
  subject: recoveries are shared with the clearing house
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/rulebooks/test_lch_2016.py::test_a_recovery_is_shared_with_the_clearing_house_after_loss_distribution
- clause: CS4(b)(iv)
  subject: exchanges of notional amounts
  status: recorded
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_periods.py::test_an_exchange_of_notionals_is_settled_whole
- clause: CS5
  subject: inviting, making and accepting Voluntary Payments
  status: recorded
  code: closeout/rules/voluntary.py::accept_voluntary
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: CS6
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: CS6(a)
  subject: all contracts end on the next business day
  status: computed
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
  why: The closing values come from the margin system.
- clause: CS6(b)
  subject: claims are scaled to what is left
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_claims_are_scaled_with_the_haircuts_in_them
- clause: CS6(c)
  subject: cash margin and contributions are repaid pro rata
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: CS6(d)
  subject: one net sum for each member
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: CS6(e)
  subject: payment is full and final
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: CS6(f)
  subject: instalments, costs and redetermination
  status: computed
  code: closeout/rules/final_accounts.py::pay_instalment
  test: tests/last_resorts/test_final_accounts.py::test_instalments_follow_the_money_that_comes_in
- clause: CS6(g)
  subject: not after a Termination Date
  status: outside
  why: A member's termination under Regulation 45 is not in these texts. The operator does not close a service after one.
- clause: CS6(h)
  subject: securities are still returned
  status: outside
  why: Securities go back through the custody system. They are never counted in a final account.
- clause: CS7
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: S1
  subject: SwapClear shares by margin and tolerance
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_rates_classes
- clause: S1(a)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: S2
  subject: who is left out, and rounding
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_rates_classes
- clause: S2(e)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: S3
  subject: a new member's contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: S4
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: S5
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: S6
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: S7
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: S7(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: S7(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: S7(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: S7(d)
  subject: three defaults in six months from the first notice
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/rulebooks/test_lch_2016.py::test_six_months_of_calls_run_from_the_first_notice
- clause: L1
  subject: the listed Minimum Contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_rates_classes
- clause: L2
  subject: listed shares by margin
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_rates_classes
- clause: L2(a)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: L3
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: L4
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: L5
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: L6
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: L6(c)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: R1
  subject: scope
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: R2
  subject: the RepoClear fund and its shares
  status: outside
  why: The filing has lost the floor, the cap and the steps that turn on them. Contributions are loaded as determined.
- clause: R2(a)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: R3
  subject: who is left out of the shares
  status: outside
  why: It serves R2, which is cut short.
- clause: R3(d)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: R4
  subject: a new member's contribution
  status: outside
  why: The filing has lost this rule.
- clause: R5
  subject: paying in or back
  status: outside
  why: It serves R2, which is cut short.
- clause: R6
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: R7
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: R7(c)
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: R8
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: R8(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: R8(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: R8(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: R8(d)
  subject: three defaults in six months
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/waterfall/test_calls.py::test_three_defaults_in_six_months
- clause: R9
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: R9(b)
  subject: charges by contribution
  status: computed
  code: closeout/rules/charges.py::levy
  test: tests/last_resorts/test_charges.py::test_each_day_s_uncovered_loss_is_charged_by_contribution
- clause: R9(c)
  subject: charges meet the loss alone
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: R9(d)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: R9(e)
  subject: recoveries after charges
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_the_order_of_repayment_years_later
  why: It conflicts with R13, which is followed.
- clause: R10
  subject: unknown
  status: outside
  why: The filing has lost this rule. Money that members offer is taken under Rule 15(g).
- clause: R11
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
- clause: R11(c)
  subject: Service Closure Payments, by contribution
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
- clause: R11(e)
  subject: instalments
  status: computed
  code: closeout/rules/final_accounts.py::pay_instalment
  test: tests/last_resorts/test_final_accounts.py::test_repo_instalments_go_by_net_sum
- clause: R11(f)
  subject: not after a Termination Date
  status: outside
  why: A member's termination under Regulation 45 is not in these texts. The operator does not close a service after one.
- clause: R11(g)
  subject: securities are still returned
  status: outside
  why: Securities go back through the custody system. They are never counted in a final account.
- clause: E1
  subject: definitions
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: E2
  subject: cover two plus a tenth, between a floor and a cap
  status: computed
  code: closeout/sizing/amounts.py::within_limits
  test: tests/rulebooks/test_contributions.py::test_the_commodities_and_equities_funds
- clause: E3
  subject: shares by margin, with a minimum
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_commodities_and_equities_funds
- clause: E4
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: E5
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: E6
  subject: calling Unfunded Contributions
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/rulebooks/test_lch_2016.py::test_the_commodities_fund_stands_alone
- clause: E7
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: E7(b)
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: E7(c)
  subject: the Cooling Off Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/rulebooks/test_lch_2016.py::test_contributions_are_fixed_while_cooling_off_but_for_the_minimum
- clause: E7(d)
  subject: the Minimum Contribution meanwhile
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/rulebooks/test_lch_2016.py::test_contributions_are_fixed_while_cooling_off_but_for_the_minimum
- clause: E7(e)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: E7(f)
  subject: the exceptional Determination Date
  status: computed
  code: closeout/rules/cooling_off.py::cooling_off_ends
  test: tests/rulebooks/test_lch_2016.py::test_cooling_off_ends_on_a_calendar_day_and_at_most_three_times_in_six_months
- clause: E7(g)
  subject: at most three in six months
  status: computed
  code: closeout/rules/cooling_off.py::cooling_off_ends
  test: tests/rulebooks/test_lch_2016.py::test_cooling_off_ends_on_a_calendar_day_and_at_most_three_times_in_six_months
- clause: E8
  subject: Loss Distribution Charges
  status: computed
  code: closeout/rules/charges.py::levy
  test: tests/rulebooks/test_lch_2016.py::test_the_commodities_fund_stands_alone
- clause: E9
  subject: the order of recoveries
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_equities_repays_charges_first
- clause: E10
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: C1
  subject: definitions
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: C2
  subject: cover two plus a tenth, between a floor and a cap
  status: computed
  code: closeout/sizing/amounts.py::within_limits
  test: tests/rulebooks/test_contributions.py::test_the_commodities_and_equities_funds
- clause: C3
  subject: shares by margin, with a minimum
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/rulebooks/test_contributions.py::test_the_commodities_and_equities_funds
- clause: C4
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: C5
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: C6
  subject: calling Unfunded Contributions
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/rulebooks/test_lch_2016.py::test_the_commodities_fund_stands_alone
- clause: C7
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: C7(b)
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: C7(c)
  subject: the Cooling Off Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/rulebooks/test_lch_2016.py::test_contributions_are_fixed_while_cooling_off_but_for_the_minimum
- clause: C7(d)
  subject: the Minimum Contribution meanwhile
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/rulebooks/test_lch_2016.py::test_contributions_are_fixed_while_cooling_off_but_for_the_minimum
- clause: C7(e)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: C7(f)
  subject: the exceptional Determination Date
  status: computed
  code: closeout/rules/cooling_off.py::cooling_off_ends
  test: tests/rulebooks/test_lch_2016.py::test_cooling_off_ends_on_a_calendar_day_and_at_most_three_times_in_six_months
- clause: C7(g)
  subject: at most three in six months
  status: computed
  code: closeout/rules/cooling_off.py::cooling_off_ends
  test: tests/rulebooks/test_lch_2016.py::test_cooling_off_ends_on_a_calendar_day_and_at_most_three_times_in_six_months
- clause: C8
  subject: Loss Distribution Charges
  status: computed
  code: closeout/rules/charges.py::levy
  test: tests/rulebooks/test_lch_2016.py::test_the_commodities_fund_stands_alone
- clause: C9
  subject: the order of recoveries
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_equities_repays_charges_first
- clause: C10
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: Sch 10
  subject: the separate Listed Interest Rate fund
  status: outside
  why: The filing replaces it with Part C of Schedule 6.
- clause: App VI 1
  subject: a default in the OTC class
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_a_swaps_loss
- clause: App VI 2
  subject: a default in the listed class
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_a_listed_only_defaulter
- clause: App VI 3
  subject: a default in both, and what crosses between them
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/rulebooks/test_lch_2016.py::test_margin_and_contributions_cross_between_classes
- clause: 'Setting: procedure'
  subject: what the filing leaves out about clients and auctions
  status: recorded
  code: closeout/rulebooks/lch-2016.yaml::kinds
  test: tests/rulebooks/test_contract.py::test_a_case_runs_and_adds_up
- clause: 'Setting: gains'
  subject: whom a gain repays
  status: recorded
  code: closeout/rulebooks/lch-2016.yaml::gains
  test: tests/rulebooks/test_contract.py::test_a_case_runs_and_adds_up
- clause: 'Setting: loss distribution'
  subject: limits and ballots
  status: recorded
  code: closeout/rulebooks/lch-2016.yaml::distribution
  test: tests/rulebooks/test_lch_2016.py::test_the_commodities_fund_stands_alone
- clause: 'Setting: funds'
  subject: floors and currencies
  status: recorded
  code: closeout/rulebooks/lch-2016.yaml::fund_floor
  test: tests/rulebooks/test_contract.py::test_a_case_runs_and_adds_up
