# LCH Limited Default Rules (February 2025) and Procedures 2C 1.28 and 2, in the order of the text.
# An entry speaks for each of its paragraphs that has no entry of its own. The statuses are model-labelled.

# General rules
- clause: Rule 1
  subject: scope, and which text prevails
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Rule 2
  subject: interpretation
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Rule 2(b)
  subject: a Co-operating Clearing House can be a defaulter
  status: computed
  code: closeout/rules/notice.py::declare_default
  test: tests/last_resorts/test_final_accounts.py::test_a_cooperating_clearing_house_can_default
  why: Whether an Irish fund counts as the member is settled when its row is loaded.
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
  subject: grounds (a) to (r), and Automatic Early Termination
  status: recorded
  code: closeout/rules/notice.py::declare_default
  test: tests/porting/test_notice.py::test_each_ground_is_allowed_and_only_insolvency_is_automatic
- clause: Rule 5 (umbrella funds)
  subject: sub-funds do not answer for each other
  status: outside
  why: A liability in law. Each sub-fund is loaded as a member, and members' accounts never mix.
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
  subject: a liquidity event in FX options
  status: outside
  why: It runs under Regulations 101 and 102, which are not in these texts and have their own fund.
- clause: Rule 6(u)
  subject: advice at the defaulter's expense
  status: recorded
  code: closeout/rules/collateral.py::record_sum
  test: tests/closing/test_collateral.py::test_other_sums_are_brought_into_their_own_account
- clause: Rule 6 proviso (i)(A)
  subject: client contracts follow Schedule 1
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Rule 6 proviso (i)(B)(1)
  subject: custodial securities in the window
  status: computed
  code: closeout/rules/collateral.py::sell_collateral
  test: tests/closing/test_collateral.py::test_custodial_securities_need_consent_or_the_chosen_backups_refusal
- clause: Rule 6 proviso (i)(B)(2)
  subject: omnibus securities are sold at once
  status: recorded
  code: closeout/rules/collateral.py::sell_collateral
  test: tests/closing/test_collateral.py::test_omnibus_securities_are_sold_at_once_and_the_proceeds_port
- clause: Rule 6 proviso (i)(B)(3)
  subject: individual and indirect gross securities wait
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
- clause: Rule 8(e)(iii)
  subject: the FCM foreign futures account
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_futures_accounts_combine_but_not_with_foreign_futures
- clause: Rule 8(e)(iv)
  subject: FCM house and affiliate accounts are one
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_an_fcms_sub_accounts_stand_alone_and_draw_on_the_buffer
- clause: Rule 8(f)
  subject: sharing the cost of liquidating FCM clients' swaps
  status: outside
  why: The method is in the FCM Procedures, which are not in these texts. That of Procedures 2C 1.28.9 is used.
- clause: Rule 8(g)
  subject: sharing the cost of liquidating FCM clients' FX
  status: outside
  why: The method is in the FCM Procedures, which are not in these texts. That of Procedures 2C 1.28.9 is used.
- clause: Rule 8(h)
  subject: blank
  status: outside
  why: It has no text.
- clause: Rule 8(i)
  subject: a sponsored account's net sum and Agent Buffer
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_each_sponsored_account_has_its_own_net_sum
- clause: Rule 8 (Unallocated Excess)
  subject: it is never applied
  status: computed
  code: closeout/rules/collateral.py::record_sum
  test: tests/closing/test_collateral.py::test_unallocated_excess_is_never_touched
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
- clause: Rule 11(a)(v)
  subject: sponsored accounts stay apart
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_net_sums.py::test_each_sponsored_account_has_its_own_net_sum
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
  test: tests/waterfall/test_properties.py::test_conservation_caps_and_segregation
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
- clause: Rule 15(a)(iii)
  subject: margin before Agent Buffer
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_first_resources.py::test_a_sponsored_members_order
- clause: Rule 15(b)
  subject: the defaulter's contributions, then those to other funds
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_general_rules.py::test_another_business_has_its_own_capital_and_lends_its_contribution
- clause: Rule 15(c)
  subject: Agent Resource Contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_first_resources.py::test_a_sponsored_members_order
- clause: Rule 15(d)
  subject: the Capped Amount, and what is left of it
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_several_defaults.py::test_a_later_default_gets_the_residual_capped_amount
- clause: Rule 15(e)
  subject: survivors' funded and called contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_repo_and_equities.py::test_equities_are_closed_out_and_shared_pro_rata
- clause: Rule 15(f)
  subject: insurance
  status: recorded
  code: closeout/rules/calls.py::claim_insurance
  test: tests/waterfall/test_first_resources.py::test_available_insurance_goes_before_survivors
- clause: Rule 15(g)
  subject: survivors again, after insurance
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_first_resources.py::test_available_insurance_goes_before_survivors
- clause: Rule 15(h)
  subject: other money from members
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: Rule 15(i)
  subject: the Supplement's last resorts
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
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
- clause: Rule 19(a)
  subject: an Agent Member's limited indemnity
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_first_resources.py::test_an_agent_never_pays_for_another_agents_account
- clause: Rule 19(b)
  subject: set-off, and the Rule 19 Certificate
  status: computed
  code: closeout/rules/certificates.py::certify_losses
  test: tests/closing/test_certificates.py::test_recourse_to_survivors_is_certified_with_any_insurance
- clause: Rule 19 (resolution)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Rule 20
  subject: the defaulter's contribution serves any account
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_general_rules.py::test_the_defaulters_contribution_serves_a_client_account_too
- clause: Rule 21
  subject: "who gives the indemnity: no Co-operating Clearing House"
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_final_accounts.py::test_a_cooperating_clearing_house_contributes_and_bears_nothing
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
  subject: a member under notice still pays Supplementary Contributions
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_a_member_under_notice_is_still_called
- clause: Rule 25(a)
  subject: a leaver's contribution is set as before
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_leaver_pays_as_before_while_the_others_share_the_whole_fund
- clause: Rule 25(b)
  subject: a defaulter's is not adjusted
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: Rule 25(c)
  subject: the others' are set without the leaver
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_leaver_pays_as_before_while_the_others_share_the_whole_fund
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
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_properties.py::test_no_recovery_exceeds_what_was_borne

# Schedule 1: clients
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
  subject: how a custodial window ends
  status: recorded
  code: closeout/rules/windows.py::end_porting
  test: tests/porting/test_windows.py::test_a_custodial_window_ends_only_by_porting_or_by_telling_the_client
- clause: Sch 1 4.1(c)
  subject: extending a window
  status: recorded
  code: closeout/rules/windows.py::extend_window
  test: tests/porting/test_windows.py::test_an_extension_moves_one_kind_in_one_business
- clause: Sch 1 4.1(d)
  subject: reducing a window
  status: recorded
  code: closeout/rules/windows.py::reduce_window
  test: tests/porting/test_windows.py::test_a_reduced_window_lasts_12_hours_and_binds_one_account
- clause: Sch 1 4.1(d)(i)
  subject: the margin test for a reduction
  status: computed
  code: closeout/rules/windows.py::reduce_window
  test: tests/porting/test_windows.py::test_a_reduction_needs_half_the_collateral_at_the_default
- clause: Sch 1 4.1(d)(ii)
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
  subject: reserved
  status: outside
  why: It has no text.
- clause: Sch 1 6
  subject: one client ports once it and its backup agree
  status: computed
  code: closeout/rules/porting.py::accept_port
  test: tests/porting/test_porting.py::test_the_latest_choice_counts
- clause: Sch 1 6.2
  subject: its balance goes with it
  status: computed
  code: closeout/rules/porting.py::AccountPorted
  test: tests/porting/test_porting.py::test_a_ported_account_takes_all_its_collateral
- clause: Sch 1 6.3
  subject: title to custodial collateral after porting
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 1 6.4
  subject: collateral posted by the clearing house
  status: outside
  why: What the clearing house has itself posted is carried by the margin system, which moves it with the contracts.
- clause: Sch 1 6.5
  subject: reserved
  status: outside
  why: It has no text.
- clause: Sch 1 7
  subject: reserved
  status: outside
  why: It has no text.
- clause: Sch 1 8
  subject: a group ports together, with its balance
  status: computed
  code: closeout/rules/porting.py::accept_port
  test: tests/porting/test_porting.py::test_a_group_ports_to_one_backup_or_not_at_all
- clause: Sch 1 8.3
  subject: collateral posted by the clearing house
  status: outside
  why: What the clearing house has itself posted is carried by the margin system, which moves it with the contracts.
- clause: Sch 1 8.4
  subject: reserved
  status: outside
  why: It has no text.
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
- clause: Sch 1 9.1(b)(iii)
  subject: set-off under a Clearing Agreement
  status: recorded
  code: closeout/rules/certificates.py::record_set_off
  test: tests/closing/test_entitlements.py::test_no_entitlement_is_negative
- clause: Sch 1 9.1(b)(iv)
  subject: a net omnibus shares its shortfalls
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_entitlements.py::test_a_group_meets_a_members_shortfall_only_after_its_own_collateral
- clause: Sch 1 9.1(b)(v)
  subject: so does a combined gross group
  status: computed
  code: closeout/rules/net_sums.py::Reckoning
  test: tests/closing/test_entitlements.py::test_a_group_meets_a_members_shortfall_only_after_its_own_collateral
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
- clause: Sch 1 9.4
  subject: one entitlement for an indirect net account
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

# Schedule 2: Rates
- clause: Sch 2 1
  subject: scope and principles
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Sch 2 1.4
  subject: members' duty to help
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Sch 2 1.5
  subject: margin allows for risk premiums
  status: outside
  why: Margins, prices and stress losses come from the risk system, as tables.
- clause: Sch 2 1.6
  subject: definitions, and the completion date
  status: recorded
  code: closeout/rules/completion.py::complete
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 2 1.6 (AIP Ratio)
  subject: a member's share of risk in a pool
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.ratio
  test: tests/waterfall/test_incentive_pools.py::test_a_basis_portfolio
- clause: Sch 2 1.6 (category)
  subject: a mixed portfolio counts as inflation
  status: computed
  code: closeout/rules/splitting.py::combine_portfolios
  test: tests/waterfall/test_incentive_pools.py::test_a_mixed_portfolio_counts_as_inflation
- clause: Sch 2 1.6 (losses)
  subject: Market, Auction and Exchange Losses
  status: computed
  code: closeout/rules/portfolios.py::close_out
  test: tests/waterfall/test_rates_orders.py::test_portfolio_margined_contracts_are_no_exchange_loss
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
- clause: Sch 2 2.2(c)
  subject: listed hedges through a give-up agent
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/coverage/test_lch_2025_annexes.py::test_a_listed_hedge_goes_through_a_give_up_agent
- clause: Sch 2 2.2(d)
  subject: the defaulter's own listed contracts as hedges
  status: recorded
  code: closeout/rules/splitting.py::combine_portfolios
  test: tests/coverage/test_lch_2025_annexes.py::test_the_defaulters_listed_contracts_can_hedge_its_swaps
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
  subject: notices of the result
  status: computed
  code: closeout/rules/award.py::award
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.4(h)
  subject: the duty to try to bid
  status: outside
  why: A duty of members, which no software can discharge for them. Its consequence is in the order of attribution.
- clause: Sch 2 2.5(a)
  subject: the six steps for Market Losses
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_rates_orders.py::test_appendix_vi_otc_only
- clause: Sch 2 2.5(a)(ii)
  subject: PM Eligible members are passed over
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.bearers
  test: tests/waterfall/test_rates_orders.py::test_a_pm_eligible_member_is_passed_over
- clause: Sch 2 2.5(b)
  subject: each day's loss is attributed that day
  status: computed
  code: closeout/rules/portfolios.py::mark
  test: tests/coverage/test_lch_2025_annexes.py::test_a_reimbursed_contribution_bears_the_next_loss
- clause: Sch 2 2.5(c)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Sch 2 2.6
  subject: Auction Incentive Pools
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.ratio
  test: tests/waterfall/test_incentive_pools.py::test_the_funded_pool
- clause: Sch 2 2.7(a)
  subject: Auction Losses meet Rule 15 first
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 2 2.7(b)
  subject: "the funded pool: Non-Bidders, Short Bidders, winners"
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.bearers
  test: tests/waterfall/test_incentive_pools.py::test_the_funded_pool
- clause: Sch 2 2.7(b)(iii)
  subject: Equal and Out Bidders rank with the winner
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.bearers
  test: tests/waterfall/test_incentive_pools.py::test_rejected_out_and_equal_bidders
- clause: Sch 2 2.7(c)
  subject: the rest of the SwapClear fund
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_the_rest_of_the_fund_goes_by_what_is_left
- clause: Sch 2 2.7(d)
  subject: joint members' listed contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_a_waiting_loss_resumes_in_the_unfunded_pool
- clause: Sch 2 2.7(e)
  subject: listed-only members' contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_a_waiting_loss_resumes_in_the_unfunded_pool
- clause: Sch 2 2.7(f)
  subject: the unfunded pool
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_a_waiting_loss_resumes_in_the_unfunded_pool
- clause: Sch 2 2.7(g)
  subject: the rest of the SwapClear calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_a_waiting_loss_resumes_in_the_unfunded_pool
- clause: Sch 2 2.7(h)
  subject: joint members' listed calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_a_waiting_loss_resumes_in_the_unfunded_pool
- clause: Sch 2 2.7(i)
  subject: listed-only members' calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_a_waiting_loss_resumes_in_the_unfunded_pool
- clause: Sch 2 2.7(j)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Sch 2 2.8
  subject: "a Basis Portfolio: the joint members' pool, then the fund"
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.bearers
  test: tests/waterfall/test_incentive_pools.py::test_a_basis_portfolio
- clause: Sch 2 2.8(d)
  subject: joint members' listed contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_basis_portfolios_loss_past_the_funded_pool
- clause: Sch 2 2.8(e)
  subject: listed-only members' contributions
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_basis_portfolios_loss_past_the_funded_pool
- clause: Sch 2 2.8(f)
  subject: the unfunded pool
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_basis_portfolios_loss_past_the_funded_pool
- clause: Sch 2 2.8(g)
  subject: the rest of the SwapClear calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_basis_portfolios_loss_past_the_funded_pool
- clause: Sch 2 2.8(h)
  subject: joint members' listed calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_basis_portfolios_loss_past_the_funded_pool
- clause: Sch 2 2.8(i)
  subject: listed-only members' calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_basis_portfolios_loss_past_the_funded_pool
- clause: Sch 2 2.8(j)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Sch 2 2.9(a)
  subject: Exchange Losses of a listed-only defaulter
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_rates_orders.py::test_appendix_vi_listed_only
- clause: Sch 2 2.9(b)
  subject: Exchange Losses of a joint defaulter
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_rates_orders.py::test_appendix_vi_both_classes
- clause: Sch 2 2.9(c)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Sch 2 2.10(a)
  subject: the order in which gains go back
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/waterfall/test_rates_orders.py::test_gains_go_back_in_order
- clause: Sch 2 2.10(b)
  subject: what goes back can be lost again
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/coverage/test_lch_2025_annexes.py::test_a_reimbursed_contribution_bears_the_next_loss
- clause: Sch 2 2.10(c)
  subject: a gain is no recovery
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/waterfall/test_rates_orders.py::test_gains_go_back_in_order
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
  subject: an FCM's default is subject to US bankruptcy law
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 2 7
  subject: and to US rules on client assets
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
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
- clause: Sch 2 9.1
  subject: the group meets within the hour
  status: recorded
  code: closeout/rules/notice.py::convene_group
  test: tests/coverage/test_lch_2025_annexes.py::test_the_group_is_called_for_within_the_hour

# Schedule 3: ForexClear
- clause: Sch 3 1
  subject: scope and principles
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Sch 3 1.2
  subject: members' duty to help
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Sch 3 1.3
  subject: margin allows for risk premiums
  status: outside
  why: Margins, prices and stress losses come from the risk system, as tables.
- clause: Sch 3 1.4
  subject: definitions, and the completion date
  status: recorded
  code: closeout/rules/completion.py::complete
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
- clause: Sch 3 1.4 (participants)
  subject: Aligned, Expected and Other Participants
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.holds
  test: tests/waterfall/test_incentive_pools.py::test_the_nine_tiers_funded_and_unfunded
- clause: Sch 3 2.1
  subject: splitting portfolios
  status: recorded
  code: closeout/rules/splitting.py::split_portfolio
  test: tests/coverage/test_lch_2025_annexes.py::test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days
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
  subject: notices of the result
  status: computed
  code: closeout/rules/award.py::award
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.3(h)
  subject: the duty to try to bid
  status: outside
  why: A duty of members, which no software can discharge for them. Its consequence is in the order of attribution.
- clause: Sch 3 2.4(a)
  subject: "Market Losses: funded, then unfunded"
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_forex_market_losses_and_gains
- clause: Sch 3 2.4(b)
  subject: each day's loss is attributed that day
  status: computed
  code: closeout/rules/portfolios.py::mark
  test: tests/coverage/test_lch_2025_annexes.py::test_a_reimbursed_contribution_bears_the_next_loss
- clause: Sch 3 2.4(c)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Sch 3 2.5
  subject: Auction Incentive Pools
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.ratio
  test: tests/waterfall/test_incentive_pools.py::test_the_nine_tiers_funded_and_unfunded
- clause: Sch 3 2.6(a)
  subject: Auction Losses meet Rule 15 first
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 2.6(b)
  subject: the nine tiers of the funded pool
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.bearers
  test: tests/waterfall/test_incentive_pools.py::test_the_nine_tiers_funded_and_unfunded
- clause: Sch 3 2.6(c)
  subject: the rest of the fund
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_the_nine_tiers_funded_and_unfunded
- clause: Sch 3 2.6(d)
  subject: the nine tiers of the unfunded pool
  status: computed
  code: closeout/rules/waterfall/survivors.py::Membership.bearers
  test: tests/waterfall/test_incentive_pools.py::test_the_nine_tiers_funded_and_unfunded
- clause: Sch 3 2.6(e)
  subject: the rest of the calls
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/waterfall/test_incentive_pools.py::test_the_nine_tiers_funded_and_unfunded
- clause: Sch 3 2.6(f)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: Sch 3 2.7(a)
  subject: the order in which gains go back
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/coverage/test_lch_2025_annexes.py::test_forex_gains_repay_calls_before_contributions_and_marks_before_auctions
- clause: Sch 3 2.7(b)
  subject: what goes back can be lost again
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/coverage/test_lch_2025_annexes.py::test_a_reimbursed_contribution_bears_the_next_loss
- clause: Sch 3 2.7(c)
  subject: a gain is no recovery
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.gain
  test: tests/coverage/test_lch_2025_annexes.py::test_forex_gains_repay_calls_before_contributions_and_marks_before_auctions
- clause: Sch 3 3.1
  subject: client contracts follow Schedule 1
  status: computed
  code: closeout/rules/portfolios.py::open_portfolio
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Sch 3 3.2
  subject: FCM clients port or are closed out
  status: computed
  code: closeout/rules/porting.py::accept_port
  test: tests/coverage/test_lch_2025_general_rules.py::test_variation_is_credited_gross_to_each_fcm_client
  why: FCM Regulation 13 is not in these texts, so the consents and windows of Schedule 1 are used.
- clause: Sch 3 4.1
  subject: the winner takes the contracts
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 4.2
  subject: the timetable and margin for the transfer
  status: outside
  why: Contracts are registered, and cash is moved, by the clearing and payment systems.
- clause: Sch 3 4.3
  subject: no transfer without its payment
  status: computed
  code: closeout/rules/award.py::AuctionAwarded
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_of_a_whole_portfolio
- clause: Sch 3 5
  subject: news of progress for members, as the clearing house sees fit
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_step_that_moves_no_money_is_recorded_and_reported
- clause: Sch 3 6
  subject: an FCM's default is subject to US bankruptcy law
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 3 7
  subject: and to US rules on client assets
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: Sch 3 8.1
  subject: Rule 15 governs the resources
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.lose
  test: tests/coverage/test_lch_2025_annexes.py::test_a_reimbursed_contribution_bears_the_next_loss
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

# Schedule 4: RepoClear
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
- clause: Sch 4 1.3 (Portfolios)
  subject: a sponsored member's contracts go by agent
  status: computed
  code: closeout/rules/splitting.py::combine_portfolios
  test: tests/coverage/test_lch_2025_annexes.py::test_a_sponsored_members_portfolios_combine_under_one_agent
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
- clause: Sch 4 2.3(e) (rounding)
  subject: rounding nominal amounts to tradable sizes
  status: outside
  why: Contracts are registered, and cash is moved, by the clearing and payment systems.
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
- clause: Sch 4 2.5(f)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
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

# Schedule 5: the ForexClear fund
- clause: F1(a)
  subject: cover two, plus a tenth, less additional margin
  status: computed
  code: closeout/sizing/amounts.py::base_amount
  test: tests/coverage/test_lch_2025_sizing.py::test_the_base_amount_is_the_greater_of_the_first_and_second
- clause: F1(b)
  subject: the fund's currency
  status: computed
  code: closeout/rules/base.py::in_base
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_fund_is_kept_in_its_own_currency
- clause: F1(c)
  subject: the look-back
  status: computed
  code: closeout/sizing/look_back.py::business_days
  test: tests/sizing/test_fund_amounts.py::test_look_backs
- clause: F1(d)
  subject: the fund's amount, within its limits
  status: computed
  code: closeout/sizing/amounts.py::within_limits
  test: tests/sizing/test_fund_amounts.py::test_the_other_funds_floors_and_caps
- clause: F1(e)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: F1(f)
  subject: recalculating the fund
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: F2(a)
  subject: no determination in a Default Period
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: F2(b)
  subject: shares by stress loss, with a minimum
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_forexclear_keeps_its_excess_and_charges_those_that_opt_in
- clause: F2(c)
  subject: a Shortfall is shared
  status: computed
  code: closeout/sizing/sharing.py::close_gap
  test: tests/sizing/test_contributions.py::test_a_shortfall_is_shared_by_notional_contribution
- clause: F2(d)
  subject: tolerance for those that opt in
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_forexclear_keeps_its_excess_and_charges_those_that_opt_in
- clause: F2(e)
  subject: the two parts together
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_forexclear_keeps_its_excess_and_charges_those_that_opt_in
- clause: F2(f)
  subject: recalculating contributions
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: F3(a)
  subject: defaulters and former members are left out
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: F3(b)
  subject: rounding up to a thousand
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: F3(c)
  subject: a new member is left out of the shares
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: F3(d)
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
- clause: F7(a)
  subject: the fund is reduced by the defaulter's contribution
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
  why: The operator states the reduction, actual or expected, as the call's percentage.
- clause: F7(b)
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
- clause: F8(e)
  subject: payment on the next business day
  status: computed
  code: closeout/rules/demands.py::chase_payments
  test: tests/waterfall/test_calls.py::test_a_missed_payment_is_a_ground_for_default
- clause: F9
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: F9 (resolution)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: F9(a)
  subject: the period and its Cut-Off Date
  status: computed
  code: closeout/rules/distribution.py::why_not_today
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: F9(a) (Uncovered Loss)
  subject: payments and transfer costs, less resources
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_transfer_costs_count
- clause: F9(a) (Trigger Amount)
  subject: twice the contribution, or 200 million
  status: computed
  code: closeout/rules/distribution.py::trigger_amounts
  test: tests/last_resorts/test_haircuts.py::test_haircuts_stop_the_day_after_a_trigger_amount_is_exceeded
- clause: F9(a) (later default)
  subject: a default after the period has its own
  status: computed
  code: closeout/rules/distribution.py::new_period
  test: tests/last_resorts/test_periods.py::test_a_later_default_haircuts_only_the_gains_since_its_own_last_call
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
- clause: F9(d)(i)
  subject: a Trigger Event, and notice of it
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
  why: Whether one is likely is the clearing house's judgement.
- clause: F9(d)
  subject: a Revised Loss Distribution Proposal
  status: recorded
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: F9(e)
  subject: a Trigger Event calls for a proposal
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
- clause: F9(f)
  subject: turnout and approval
  status: computed
  code: closeout/rules/ballots.py::count_ballot
  test: tests/last_resorts/test_ballots.py::test_turnout_and_approval
- clause: F9(g)
  subject: publishing the terms of the vote
  status: computed
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: F9(h)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: F10
  subject: inviting, making and accepting Voluntary Payments
  status: recorded
  code: closeout/rules/voluntary.py::accept_voluntary
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: F10 (final paragraph)
  subject: what is unused becomes a contribution
  status: computed
  code: closeout/rules/voluntary.py::credit_unused
  test: tests/last_resorts/test_periods.py::test_unused_voluntary_payments_are_credited_in_each_business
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
  subject: claims, with what was distributed, are scaled
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_claims_are_scaled_with_the_haircuts_in_them
- clause: F11(b) (earlier defaults)
  subject: haircuts of the whole Default Period are claimed back
  status: computed
  code: closeout/rules/final_accounts.py::haircuts_before
  test: tests/last_resorts/test_final_accounts.py::test_haircuts_of_the_whole_default_period_are_claimed_back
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
- clause: F12
  subject: the order of recoveries
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_the_order_of_repayment_years_later
- clause: F12(a)
  subject: money from the estate, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses
- clause: F12(b)
  subject: money from elsewhere, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses

# Schedule 6: the Rates fund
- clause: CS1(a)
  subject: cover two, plus a tenth, less additional margin
  status: computed
  code: closeout/sizing/amounts.py::base_amount
  test: tests/sizing/test_fund_amounts.py::test_dfam
- clause: CS1(b)
  subject: the fund's currency
  status: computed
  code: closeout/rules/base.py::in_base
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_fund_is_kept_in_its_own_currency
- clause: CS1(c)
  subject: the look-back
  status: computed
  code: closeout/sizing/look_back.py::business_days
  test: tests/sizing/test_fund_amounts.py::test_look_backs
- clause: CS1(d)
  subject: the fund's amount, within its limits
  status: computed
  code: closeout/sizing/amounts.py::within_limits
  test: tests/sizing/test_fund_amounts.py::test_floor_and_cap_move_the_base_amount_and_not_the_tolerance
- clause: CS1(e)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: CS1(f)
  subject: recalculating the fund
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: CS2
  subject: the split between SwapClear and Listed
  status: computed
  code: closeout/sizing/amounts.py::service_amounts
  test: tests/sizing/test_fund_amounts.py::test_the_split_goes_by_each_services_own_worst_day
- clause: CS2(a)
  subject: the listed floor
  status: computed
  code: closeout/sizing/amounts.py::service_amounts
  test: tests/sizing/test_fund_amounts.py::test_the_listed_floor_counts_neither_new_members_nor_leavers
- clause: CS3
  subject: contributions follow Parts A and B
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: CS4
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: CS4 (resolution)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: CS4(a)
  subject: the period and its Cut-Off Date
  status: computed
  code: closeout/rules/distribution.py::why_not_today
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: CS4(a) (Uncovered Loss)
  subject: payments and transfer costs, less resources
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_transfer_costs_count
- clause: CS4(a) (Trigger Amount)
  subject: twice the contribution, or 200 million
  status: computed
  code: closeout/rules/distribution.py::trigger_amounts
  test: tests/last_resorts/test_haircuts.py::test_haircuts_stop_the_day_after_a_trigger_amount_is_exceeded
- clause: CS4(a) (later default)
  subject: a default after the period has its own
  status: computed
  code: closeout/rules/distribution.py::new_period
  test: tests/last_resorts/test_periods.py::test_a_later_default_haircuts_only_the_gains_since_its_own_last_call
- clause: CS4(a) (Margin Account)
  subject: which cash is netted first
  status: computed
  code: closeout/rules/margin_accounts.py::margin_accounts
  test: tests/last_resorts/test_haircuts.py::test_a_gross_account_has_a_margin_account_for_each_client
- clause: CS4(a) (Exchange Closed-out Loss)
  subject: listed losses count
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_the_exchange_closed_out_loss_counts
- clause: CS4(b)
  subject: adjusting gainers' and losers' cash
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_a_gainer_turns_loser_and_back
- clause: CS4(b)(iii)
  subject: in each payment's own currency
  status: computed
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_haircuts.py::test_each_payment_currency_takes_the_haircut
- clause: CS4(b)(iv)
  subject: exchanges of notional amounts
  status: recorded
  code: closeout/rules/settlement.py::settle_day
  test: tests/last_resorts/test_periods.py::test_an_exchange_of_notionals_is_settled_whole
- clause: CS4(c)
  subject: haircuts meet the loss alone
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: CS4(d)(i)
  subject: a Trigger Event, and notice of it
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
  why: Whether one is likely is the clearing house's judgement.
- clause: CS4(d)(ii)
  subject: a Revised Loss Distribution Proposal
  status: recorded
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: CS4(d)(iii)
  subject: a Trigger Event calls for a proposal
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
- clause: CS4(d)(iv)
  subject: turnout and approval
  status: computed
  code: closeout/rules/ballots.py::count_ballot
  test: tests/last_resorts/test_ballots.py::test_turnout_and_approval
- clause: CS4(d)(v)
  subject: publishing the terms of the vote
  status: computed
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: CS4(e)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: CS5
  subject: inviting, making and accepting Voluntary Payments
  status: recorded
  code: closeout/rules/voluntary.py::accept_voluntary
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: CS5 (final paragraph)
  subject: what is unused becomes a contribution
  status: computed
  code: closeout/rules/voluntary.py::credit_unused
  test: tests/last_resorts/test_periods.py::test_unused_voluntary_payments_are_credited_in_each_business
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
  subject: claims, with what was distributed, are scaled
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_claims_are_scaled_with_the_haircuts_in_them
- clause: CS6(b) (earlier defaults)
  subject: haircuts of the whole Default Period are claimed back
  status: computed
  code: closeout/rules/final_accounts.py::haircuts_before
  test: tests/last_resorts/test_final_accounts.py::test_haircuts_of_the_whole_default_period_are_claimed_back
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
- clause: CS8
  subject: the order of recoveries
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_the_order_of_repayment_years_later
- clause: CS8(a)
  subject: money from the estate, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses
- clause: CS8(b)
  subject: money from elsewhere, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses
- clause: CS8 (several funds)
  subject: funds rank equally
  status: computed
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_recoveries.py::test_funds_rank_equally
- clause: S1
  subject: each member's worst loss of twenty days
  status: computed
  code: closeout/sizing/weights.py::weights
  test: tests/sizing/test_contributions.py::test_swapclear_weighs_each_members_own_worst_loss_of_twenty_days
- clause: S2(a)
  subject: no determination in a Default Period
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: S2(b)
  subject: shares by stress loss, with a minimum
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_swapclear_repeats_the_excess_step
- clause: S2(c)
  subject: the Shortfall and repeated Excess steps
  status: computed
  code: closeout/sizing/sharing.py::close_gap
  test: tests/sizing/test_contributions.py::test_swapclear_repeats_the_excess_step
- clause: S2(d)
  subject: Tolerance Contributions, within their bounds
  status: computed
  code: closeout/sizing/sharing.py::bounded
  test: tests/sizing/test_contributions.py::test_swapclear_tolerance
- clause: S2(e)
  subject: the two parts together
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_swapclear_tolerance
- clause: S2(f)
  subject: recalculating contributions
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: S3(a)
  subject: defaulters and former members are left out
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: S3(b)
  subject: rounding up to a thousand
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: S3(c)
  subject: a new member is left out of the shares
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: S3(d)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: S4
  subject: a new member's contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: S5
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: S6
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: S7(a)
  subject: the fund is reduced by the defaulter's contribution
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
  why: The operator states the reduction, actual or expected, as the call's percentage.
- clause: S7(b)
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: S8
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: S8(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: S8(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: S8(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: S8(d)
  subject: three defaults in six months
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/waterfall/test_calls.py::test_three_defaults_in_six_months
- clause: S8 (payment)
  subject: payment on the next business day
  status: computed
  code: closeout/rules/demands.py::chase_payments
  test: tests/waterfall/test_calls.py::test_a_missed_payment_is_a_ground_for_default
- clause: L1
  subject: Initial Amounts
  status: computed
  code: closeout/sizing/weights.py::weights
  test: tests/sizing/test_contributions.py::test_listed_weighs_initial_amounts_of_at_least_two_million
- clause: L2(a)
  subject: no determination in a Default Period
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: L2(b)
  subject: shares by Initial Amount, with a minimum
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_listed_excess
- clause: L2(c)
  subject: the Shortfall and repeated Excess steps
  status: computed
  code: closeout/sizing/sharing.py::close_gap
  test: tests/sizing/test_contributions.py::test_listed_excess
- clause: L2(d)
  subject: recalculating contributions
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: L3(a)
  subject: defaulters and former members are left out
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: L3(b)
  subject: rounding up to a thousand
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: L3(c)
  subject: a new member is left out of the shares
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: L3(d)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: L4
  subject: a new member's contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: L5
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: L6
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: L7(a)
  subject: the fund is reduced by the defaulter's contribution
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
  why: The operator states the reduction, actual or expected, as the call's percentage.
- clause: L7(b)
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: L8
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: L8(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: L8(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: L8(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: L8(d)
  subject: three defaults in six months
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/waterfall/test_calls.py::test_three_defaults_in_six_months
- clause: L8(e)
  subject: payment on the next business day
  status: computed
  code: closeout/rules/demands.py::chase_payments
  test: tests/waterfall/test_calls.py::test_a_missed_payment_is_a_ground_for_default

# Schedule 7: the RepoClear fund
- clause: R1(a)
  subject: cover two, plus a tenth, less additional margin
  status: computed
  code: closeout/sizing/amounts.py::base_amount
  test: tests/coverage/test_lch_2025_sizing.py::test_the_base_amount_is_the_greater_of_the_first_and_second
- clause: R1(b)
  subject: the fund's currency
  status: computed
  code: closeout/rules/base.py::in_base
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_fund_is_kept_in_its_own_currency
- clause: R1(c)
  subject: the look-back
  status: computed
  code: closeout/sizing/look_back.py::business_days
  test: tests/sizing/test_fund_amounts.py::test_look_backs
- clause: R1(d)
  subject: the fund's amount, within its limits
  status: computed
  code: closeout/sizing/amounts.py::within_limits
  test: tests/sizing/test_fund_amounts.py::test_the_other_funds_floors_and_caps
- clause: R1(e)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: R1(f)
  subject: recalculating the fund
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: R2(a)
  subject: no determination in a Default Period
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: R2(b)
  subject: shares by margin, with a minimum
  status: computed
  code: closeout/sizing/weights.py::weights
  test: tests/sizing/test_contributions.py::test_repoclear_takes_half_of_each_margin_weight
- clause: R2(c)
  subject: the Shortfall and repeated Excess steps
  status: computed
  code: closeout/sizing/sharing.py::close_gap
  test: tests/sizing/test_contributions.py::test_repoclear_takes_half_of_each_margin_weight
- clause: R2(d)
  subject: recalculating contributions
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: R3(a)
  subject: defaulters and former members are left out
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: R3(b)
  subject: rounding up to a thousand
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: R3(c)
  subject: margin is taken without offsets
  status: outside
  why: Margins, prices and stress losses come from the risk system, as tables.
- clause: R3(d)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: R4
  subject: a new member's contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: R5
  subject: a new member changes nobody else's
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: R6
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: R6 (additional margin)
  subject: when monthly additional margin is paid and repaid
  status: outside
  why: It is called as margin, by the margin system. Its amount is an input to sizing.
- clause: R7
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: R8(a)
  subject: the fund is reduced by the defaulter's contribution
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
  why: The operator states the reduction, actual or expected, as the call's percentage.
- clause: R8(b)
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: R8(c)
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: R9
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: R9(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: R9(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: R9(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: R9(d)
  subject: three defaults in six months
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/waterfall/test_calls.py::test_three_defaults_in_six_months
- clause: R9(e)
  subject: payment on the next business day
  status: computed
  code: closeout/rules/demands.py::chase_payments
  test: tests/waterfall/test_calls.py::test_a_missed_payment_is_a_ground_for_default
- clause: R10
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: R10 (resolution)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: R10(a)
  subject: the period and its Cut-Off Date
  status: computed
  code: closeout/rules/distribution.py::why_not_today
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: R10(b)
  subject: charges by contribution
  status: computed
  code: closeout/rules/charges.py::levy
  test: tests/last_resorts/test_charges.py::test_each_day_s_uncovered_loss_is_charged_by_contribution
- clause: R10(b) (cap)
  subject: charges stop at the Trigger Amount
  status: computed
  code: closeout/rules/charges.py::levy
  test: tests/last_resorts/test_charges.py::test_repo_charges_stop_at_the_trigger_amount_until_a_ballot
- clause: R10(c)(i)
  subject: a Trigger Event, and notice of it
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
  why: Whether one is likely is the clearing house's judgement.
- clause: R10(c)(ii)
  subject: a Revised Loss Distribution Proposal
  status: recorded
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: R10(c)(iii)
  subject: a Trigger Event calls for a proposal
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
- clause: R10(c)(iv)
  subject: turnout and approval
  status: computed
  code: closeout/rules/ballots.py::count_ballot
  test: tests/last_resorts/test_ballots.py::test_turnout_and_approval
- clause: R10(c)(v)
  subject: publishing the terms of the vote
  status: computed
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: R10(d)
  subject: charges meet the loss alone
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: R10(e)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: R10(f)
  subject: recoveries after charges
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_the_order_of_repayment_years_later
  why: It conflicts with R13, which is followed.
- clause: R11
  subject: inviting, making and accepting Voluntary Payments
  status: recorded
  code: closeout/rules/voluntary.py::accept_voluntary
  test: tests/last_resorts/test_closure.py::test_voluntary_payments
- clause: R11(d)
  subject: what is unused becomes a contribution
  status: computed
  code: closeout/rules/voluntary.py::credit_unused
  test: tests/last_resorts/test_periods.py::test_unused_voluntary_payments_are_credited_in_each_business
- clause: R11(c)
  subject: no liability for not inviting them
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: R12
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
- clause: R12(a)
  subject: no new trades
  status: outside
  why: Contracts are registered, and cash is moved, by the clearing and payment systems.
- clause: R12(b)
  subject: closing out by cash or accelerated settlement
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
  why: The clearing house chooses the manner and the price. What they leave due is recorded.
- clause: R12(c)
  subject: both manners may be used together
  status: outside
  why: Bonds and cash are delivered by the settlement system.
- clause: R12(d)
  subject: each member's account
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
- clause: R12(e)
  subject: Service Closure Payments, by contribution
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_repo_shares_the_shortfall_by_contribution
- clause: R12(f)
  subject: paying the net sums
  status: recorded
  code: closeout/rules/final_accounts.py::pay_final_account
  test: tests/last_resorts/test_final_accounts.py::test_repo_instalments_go_by_net_sum
- clause: R12(g)
  subject: instalments
  status: computed
  code: closeout/rules/final_accounts.py::pay_instalment
  test: tests/last_resorts/test_final_accounts.py::test_repo_instalments_go_by_net_sum
- clause: R12(g) (redetermination)
  subject: what a member cannot pay
  status: computed
  code: closeout/rules/final_accounts.py::record_unpaid
  test: tests/last_resorts/test_closure.py::test_a_service_closure_payment_that_is_not_made_falls_on_the_others
- clause: R12(g) (recoveries)
  subject: Service Closure Payments come back first
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_service_closure_payments_come_back_before_charges
- clause: R12(h)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: R12(i)
  subject: not after a Termination Date
  status: outside
  why: A member's termination under Regulation 45 is not in these texts. The operator does not close a service after one.
- clause: R12(j)
  subject: securities are still returned
  status: outside
  why: Securities go back through the custody system. They are never counted in a final account.
- clause: R13
  subject: the order of recoveries
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_the_order_of_repayment_years_later
- clause: R13(a)
  subject: money from the estate, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses
- clause: R13(b)
  subject: money from elsewhere, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses

# Schedule 8: the Equities fund
- clause: E1(a)
  subject: cover two, plus a tenth, less additional margin
  status: computed
  code: closeout/sizing/amounts.py::base_amount
  test: tests/coverage/test_lch_2025_sizing.py::test_the_base_amount_is_the_greater_of_the_first_and_second
- clause: E1(a) (completion)
  subject: the completion date
  status: recorded
  code: closeout/rules/completion.py::complete
  test: tests/last_resorts/test_charges.py::test_the_equities_auction_and_cash_settlement_of_the_rest
- clause: E1(b)
  subject: the fund's currency
  status: computed
  code: closeout/rules/base.py::in_base
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_fund_is_kept_in_its_own_currency
- clause: E1(c)
  subject: the look-back
  status: computed
  code: closeout/sizing/look_back.py::business_days
  test: tests/sizing/test_fund_amounts.py::test_look_backs
- clause: E1(d)
  subject: the fund's amount, within its limits
  status: computed
  code: closeout/sizing/amounts.py::within_limits
  test: tests/sizing/test_fund_amounts.py::test_the_other_funds_floors_and_caps
- clause: E1(e)
  subject: the Default Period
  status: computed
  code: closeout/rules/completion.py::period_ends
  test: tests/closing/test_completion.py::test_the_default_period_ends_on_the_business_day_30_days_on
- clause: E1(f)
  subject: recalculating the fund
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: E2(a)
  subject: no determination in a Default Period
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: E2(b)
  subject: shares by margin, with a minimum
  status: computed
  code: closeout/sizing/weights.py::weights
  test: tests/sizing/test_contributions.py::test_equities_repeats_the_excess_step
- clause: E2(c)
  subject: the Shortfall and repeated Excess steps
  status: computed
  code: closeout/sizing/sharing.py::close_gap
  test: tests/sizing/test_contributions.py::test_equities_repeats_the_excess_step
- clause: E2(d)
  subject: recalculating contributions
  status: computed
  code: closeout/sizing/determine.py::determine
  test: tests/coverage/test_lch_2025_sizing.py::test_a_fund_and_its_contributions_can_be_recalculated_within_the_month
- clause: E3(a)
  subject: defaulters and former members are left out
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: E3(b)
  subject: rounding up to a thousand
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/coverage/test_lch_2025_sizing.py::test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up
- clause: E3(c)
  subject: margin is taken without offsets
  status: outside
  why: Margins, prices and stress losses come from the risk system, as tables.
- clause: E3(d)
  subject: resigning straight after a default
  status: computed
  code: closeout/rules/leaving.py::decide_resignations
  test: tests/last_resorts/test_contributions_held.py::test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome
- clause: E4
  subject: a new member's contribution
  status: computed
  code: closeout/sizing/contributions.py::contributions
  test: tests/sizing/test_contributions.py::test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund
- clause: E5
  subject: a Co-operating Clearing House contributes nothing
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_final_accounts.py::test_a_cooperating_clearing_house_contributes_and_bears_nothing
- clause: E6
  subject: interest on what has not been applied
  status: computed
  code: closeout/rules/interest.py::accrue_interest
  test: tests/last_resorts/test_contributions_held.py::test_interest_runs_on_what_has_not_been_applied
  why: For the contributions that a default draws on, at the rate that the operator gives.
- clause: E7
  subject: paying in or back after a determination
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: E8(a)
  subject: the fund is reduced by the defaulter's contribution
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
  why: The operator states the reduction, actual or expected, as the call's percentage.
- clause: E8(b)
  subject: what was applied is not replaced meanwhile
  status: computed
  code: closeout/rules/loading.py::load
  test: tests/last_resorts/test_contributions_held.py::test_what_was_applied_stays_off_the_fund_until_the_next_determination
- clause: E8(c)
  subject: Supplementary Contributions, up to the floor
  status: computed
  code: closeout/rules/refilling.py::call_supplementary
  test: tests/last_resorts/test_refilling.py::test_supplementary_contributions_restore_the_floor
- clause: E9
  subject: calling Unfunded Contributions once a quarter is gone
  status: recorded
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: E9(a)
  subject: no call after completion
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_no_call_after_completion
- clause: E9(b)
  subject: the amount called
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: E9(c)
  subject: calls stop at the contribution
  status: computed
  code: closeout/rules/calls.py::call_unfunded
  test: tests/waterfall/test_calls.py::test_trigger_and_cap
- clause: E9(d)
  subject: three defaults in six months
  status: computed
  code: closeout/rules/calls.py::calls_exhausted_until
  test: tests/waterfall/test_calls.py::test_three_defaults_in_six_months
- clause: E9(e)
  subject: payment on the next business day
  status: computed
  code: closeout/rules/demands.py::chase_payments
  test: tests/waterfall/test_calls.py::test_a_missed_payment_is_a_ground_for_default
- clause: E10
  subject: starting loss distribution
  status: recorded
  code: closeout/rules/settlement.py::start_loss_distribution
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: E10 (resolution)
  subject: write-downs change nothing
  status: outside
  why: No action by a resolution authority is an input, so none can lessen a loss or a share.
- clause: E10(a)
  subject: the Uncovered Loss
  status: computed
  code: closeout/rules/episodes.py::uncovered_loss
  test: tests/last_resorts/test_charges.py::test_each_day_s_uncovered_loss_is_charged_by_contribution
- clause: E10(b)
  subject: the period and its Cut-Off Date
  status: computed
  code: closeout/rules/distribution.py::why_not_today
  test: tests/last_resorts/test_periods.py::test_the_period_runs_from_the_next_day_to_the_cut_off_date
- clause: E10(c)
  subject: charges by contribution, with liquidity amounts
  status: computed
  code: closeout/rules/charges.py::levy
  test: tests/last_resorts/test_charges.py::test_liquidity_amounts_refill_the_contributions_of_those_that_stay
- clause: E10(d)(i)
  subject: a Trigger Event, and notice of it
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
  why: Whether one is likely is the clearing house's judgement.
- clause: E10(d)(ii)
  subject: a Revised Loss Distribution Proposal
  status: recorded
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: E10(d)(iii)
  subject: a Trigger Event calls for a proposal
  status: computed
  code: closeout/rules/distribution.py::trigger
  test: tests/last_resorts/test_periods.py::test_a_trigger_event_is_announced_and_calls_for_a_proposal
- clause: E10(d)(iv)
  subject: turnout and approval
  status: computed
  code: closeout/rules/ballots.py::count_ballot
  test: tests/last_resorts/test_ballots.py::test_turnout_and_approval
- clause: E10(d)(v)
  subject: publishing the terms of the vote
  status: computed
  code: closeout/rules/ballots.py::open_ballot
  test: tests/last_resorts/test_periods.py::test_a_proposal_its_published_terms_and_its_limits
- clause: E10(e)
  subject: charges meet the loss alone
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: E10(f)(i)
  subject: no rebate
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.apply_distributed
  test: tests/last_resorts/test_periods.py::test_what_is_distributed_meets_the_loss_and_is_not_given_back
- clause: E10(f)(ii)
  subject: liquidity amounts go back
  status: computed
  code: closeout/rules/charges.py::return_liquidity
  test: tests/last_resorts/test_charges.py::test_liquidity_amounts_refill_the_contributions_of_those_that_stay
- clause: E10(g)
  subject: an auction during loss distribution
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/last_resorts/test_charges.py::test_the_equities_auction_and_cash_settlement_of_the_rest
- clause: E10(g)(ii)
  subject: telling members the details
  status: computed
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: E10(g)(iii)
  subject: bids for a percentage, ranked by unit price
  status: computed
  code: closeout/rules/award.py::ranked
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: E10(g)(iv)
  subject: all winners pay the lowest price accepted
  status: computed
  code: closeout/rules/award.py::award
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: E10(g)(v)
  subject: a further auction
  status: recorded
  code: closeout/rules/auction.py::open_auction
  test: tests/coverage/test_lch_2025_annexes.py::test_an_auction_by_percentages
- clause: E10(g)(vi)
  subject: cash settling what is unsold
  status: recorded
  code: closeout/rules/charges.py::cash_settle
  test: tests/last_resorts/test_charges.py::test_the_equities_auction_and_cash_settlement_of_the_rest
- clause: E10(h)
  subject: cash settlement after a vote against
  status: recorded
  code: closeout/rules/charges.py::cash_settle
  test: tests/last_resorts/test_charges.py::test_cash_settlement_after_a_vote_against
- clause: E11
  subject: the order of recoveries
  status: computed
  code: closeout/rules/waterfall/business.py::BusinessRun.recover
  test: tests/last_resorts/test_recoveries.py::test_equities_repays_charges_first
- clause: E11(a)
  subject: money from the estate, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses
- clause: E11(b)
  subject: money from elsewhere, net of expenses
  status: recorded
  code: closeout/rules/recoveries.py::record_recovery
  test: tests/last_resorts/test_periods.py::test_a_recovery_is_net_of_its_expenses
- clause: E12
  subject: the Insufficient Resources Determination
  status: recorded
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: E12(b)
  subject: all contracts end on the next business day
  status: computed
  code: closeout/rules/closure.py::close_service
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
  why: The closing values come from the margin system.
- clause: E12(c)
  subject: claims, with what was distributed, are scaled
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_closure.py::test_equities_returns_its_charges_into_the_claims
- clause: E12(c) (Co-operating Clearing Houses)
  subject: their claims stay whole
  status: computed
  code: closeout/rules/final_accounts.py::protected
  test: tests/last_resorts/test_final_accounts.py::test_a_cooperating_clearing_houses_claim_is_not_reduced
- clause: E12(d)
  subject: cash margin and contributions are repaid pro rata
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: E12(e)
  subject: one net sum for each member
  status: computed
  code: closeout/rules/final_accounts.py::scale_claims
  test: tests/last_resorts/test_final_accounts.py::test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left
- clause: E12(f)
  subject: payment is full and final
  status: outside
  why: A matter of law between the parties, with no figure or step to work out.
- clause: E12(g)
  subject: instalments, costs and redetermination
  status: computed
  code: closeout/rules/final_accounts.py::pay_instalment
  test: tests/last_resorts/test_final_accounts.py::test_instalments_follow_the_money_that_comes_in
- clause: E12(h)
  subject: not after a Termination Date
  status: outside
  why: A member's termination under Regulation 45 is not in these texts. The operator does not close a service after one.
- clause: E12(i)
  subject: securities are still returned
  status: outside
  why: Securities go back through the custody system. They are never counted in a final account.
- clause: E12(j)
  subject: the rest does not reach a Co-operating Clearing House
  status: computed
  code: closeout/rules/final_accounts.py::protected
  test: tests/last_resorts/test_final_accounts.py::test_a_cooperating_clearing_houses_claim_is_not_reduced

# Procedures 2C
- clause: Procedures 2C 1.28.1
  subject: proposing risky and neutral parts
  status: computed
  code: closeout/risk/splits.py::by_risk
  test: tests/risk/test_splits.py::test_by_risk_large_trades_that_offset_are_neutral_and_unknown_ones_are_risky
- clause: Procedures 2C 1.28.2
  subject: rejecting a bid, with a reason
  status: recorded
  code: closeout/rules/award.py::award
  test: tests/waterfall/test_auctions.py::test_rejections_and_other_winners_need_reasons
- clause: Procedures 2C 1.28.2 (last bid)
  subject: a member's last bid counts
  status: computed
  code: closeout/rules/auction.py::BidReceived
  test: tests/waterfall/test_auctions.py::test_the_last_bid_counts_and_the_earliest_of_equals_wins
- clause: Procedures 2C 1.28.3
  subject: bidding for an affiliate
  status: computed
  code: closeout/rules/auction.py::bid
  test: tests/waterfall/test_auctions.py::test_a_bid_covers_an_affiliate_only_if_it_says_so
- clause: Procedures 2C 1.28.4
  subject: a client's backup, and what it is shown
  status: recorded
  code: closeout/rules/porting.py::consent_to_port
  test: tests/porting/test_porting.py::test_a_groups_figures_go_only_to_the_backup_that_all_chose
- clause: Procedures 2C 1.28.5
  subject: the days on which contributions and interest are paid
  status: outside
  why: The payment system's monthly calendar. The amounts are worked out under S3(d), S5 and S6.
- clause: Procedures 2C 1.28.6
  subject: stress losses take in clients' contracts
  status: outside
  why: Margins, prices and stress losses come from the risk system, as tables.
- clause: Procedures 2C 1.28.7
  subject: outsourcing agents
  status: outside
  why: Approving them is a matter of membership. An agent's bid is its member's.
- clause: Procedures 2C 1.28.8
  subject: the group's confidentiality
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Procedures 2C 1.28.9
  subject: moving a client's contracts into a Hedged Account
  status: recorded
  code: closeout/rules/windows.py::end_porting
  test: tests/coverage/test_lch_2025_general_rules.py::test_a_clients_contracts_are_left_alone_until_it_will_not_port
- clause: Procedures 2C 1.28.9(ii)
  subject: sharing its results, as clients join and on sale
  status: computed
  code: closeout/rules/hedged_account.py::shares
  test: tests/waterfall/test_first_resources.py::test_a_hedged_account_with_a_later_joiner
- clause: Procedures 2C 1.28.10
  subject: a disclosure notice for clients
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Procedures 2C 1.28.11
  subject: keeping contact details current
  status: outside
  why: A duty of members, which no software can discharge for them.
- clause: Procedures 2C 2.1
  subject: what portfolio margining is
  status: outside
  why: It only defines terms or scope. Each term is applied under the rule that uses it.
- clause: Procedures 2C 2.2
  subject: opting in and out
  status: outside
  why: Decided by membership staff before any default. The result is loaded as flags on members and accounts.
- clause: Procedures 2C 2.3
  subject: which members are eligible
  status: outside
  why: Decided by membership staff before any default. The result is loaded as flags on members and accounts.
- clause: Procedures 2C 2.4
  subject: which accounts are eligible
  status: outside
  why: Decided by membership staff before any default. The result is loaded as flags on members and accounts.
- clause: Procedures 2C 2.5
  subject: the daily choice and transfer of offsetting contracts
  status: outside
  why: Daily clearing, in the margin system. The result is loaded as a flag on trades.
- clause: Procedures 2C 2.5.4.1
  subject: portfolio margined contracts are still listed ones
  status: computed
  code: closeout/rules/splitting.py::listed_contracts
  test: tests/waterfall/test_incentive_pools.py::test_a_basis_portfolio
- clause: Procedures 2C 2.6
  subject: daily reports of those transfers
  status: outside
  why: Daily clearing, in the margin system.
