# OTC Clear's Chapter 13, in the order of its text.
- clause: Rule 1301
  subject: Events of Default, and who is consulted
  status: recorded
  code: closeout/rules/notice.py::declare_default
  test: tests/hkex/test_declaring.py::test_only_some_grounds_need_no_consultation_and_none_is_barred_for_want_of_it
- clause: Rule 1302
  subject: A member's duty to warn
  status: outside
  why: The member owes the warning. If it leads to a default, it is the ground given.
- clause: Rule 1303
  subject: Automatic Early Termination
  status: recorded
  code: closeout/rules/notice.py::_particulars
  test: tests/hkex/test_declaring.py::test_an_automatic_termination_dates_from_the_event
- clause: Rule 1304
  subject: The Notice of Default, and who is told
  status: computed
  code: closeout/rules/notice.py::serve_notice
  test: tests/hkex/test_declaring.py::test_the_defaulter_the_other_members_the_regulator_and_the_public_are_told
- clause: Rule 1305
  subject: Steps taken with the Default Management Group
  status: recorded
  code: closeout/rules/notice.py::convene_group
  test: tests/hkex/test_declaring.py::test_a_caution_and_other_steps_reach_the_report
- clause: Rule 1305(1)
  subject: Discharging the defaulter's contracts
  status: recorded
  code: closeout/rules/portfolios.py::close_out
  test: tests/hkex/test_capacities.py::test_the_trade_value_takes_in_unpaid_amounts_and_general_losses
- clause: Rule 1305(2)
  subject: Hedging to limit the loss
  status: recorded
  code: closeout/rules/portfolios.py::hedge
  test: tests/hkex/test_capacities.py::test_the_trade_value_takes_in_unpaid_amounts_and_general_losses
- clause: Rule 1305(3)(a)
  subject: Designating an Early Termination Date
  status: recorded
  code: closeout/rules/membership.py::designate_early_termination
  test: tests/hkex/test_declaring.py::test_an_early_termination_date_is_designated_once
- clause: Rule 1305(3)(b)
  subject: Selling and applying collateral
  status: computed
  code: closeout/rules/collateral.py::sell_collateral
  test: tests/hkex/test_capacities.py::test_collateral_counts_at_what_it_fetched
- clause: Rule 1305(3)(c)
  subject: Advice at the defaulter's expense
  status: recorded
  code: closeout/rules/collateral.py::record_sum
  test: tests/hkex/test_capacities.py::test_the_trade_value_takes_in_unpaid_amounts_and_general_losses
- clause: Rule 1305(3)(d)
  subject: Going on to the net sums
  status: computed
  code: closeout/rules/certificates.py::certify_net_sums
  test: tests/hkex/test_capacities.py::test_nothing_is_certified_before_the_capped_liability_period_ends
- clause: Rule 1305 (final paragraph)
  subject: Unpaid sums go into the net sum, unless the service is wound down
  status: computed
  code: closeout/rules/own_failure.py::ServiceWoundDown
  test: tests/hkex/test_capacities.py::test_winding_down_before_completion_replaces_the_net_sums
- clause: Rule 1306
  subject: Each Position Account is a capacity
  status: computed
  code: closeout/rules/capacities.py::Capacities
  test: tests/hkex/test_capacities.py::test_one_clients_two_accounts_are_never_combined
- clause: Rule 1306A
  subject: The net sum of each capacity
  status: computed
  code: closeout/rules/capacities.py::Capacities
  test: tests/hkex/test_capacities.py::test_the_house_credit_is_spread_by_the_size_of_each_deficit
- clause: Rule 1306A(1)
  subject: Aggregate trade value
  status: computed
  code: closeout/rules/capacities.py::_take_trade_values
  test: tests/hkex/test_capacities.py::test_the_trade_value_takes_in_unpaid_amounts_and_general_losses
- clause: Rule 1306A(2)
  subject: Netting against collateral
  status: computed
  code: closeout/rules/capacities.py::_take_collateral
  test: tests/hkex/test_capacities.py::test_participating_margin_is_no_part_of_the_house_credit
- clause: Rule 1306A(3)
  subject: The House Credit over client deficits
  status: computed
  code: closeout/rules/capacities.py::_spread_house_credit
  test: tests/hkex/test_capacities.py::test_the_odd_penny_of_a_house_credit_goes_to_the_first_account
- clause: Rule 1306A(4)
  subject: A certificate for each client account
  status: computed
  code: closeout/rules/capacities.py::net_sums
  test: tests/hkex/test_capacities.py::test_a_surplus_goes_back_with_the_contribution
- clause: Rule 1306B
  subject: Deficits against Participating Margin and contributions
  status: computed
  code: closeout/rules/capacities.py::_net_further
  test: tests/hkex/test_capacities.py::test_a_house_deficit_meets_participating_margin_and_contributions_but_no_client_credit
- clause: Rule 1306B(3)
  subject: Collateral stops being market collateral
  status: outside
  why: It is a change of legal status, and moves no money.
- clause: Rule 1306C
  subject: A surplus, with Participating Margin and contributions
  status: computed
  code: closeout/rules/capacities.py::_take_contributions
  test: tests/hkex/test_capacities.py::test_a_surplus_goes_back_with_the_contribution
- clause: Rule 1307
  subject: What the trade value holds, its currency, when it is certified, and the report
  status: computed
  code: closeout/rules/agenda.py::awaits_period
  test: tests/hkex/test_capacities.py::test_nothing_is_certified_before_the_capped_liability_period_ends
- clause: Rule 1308
  subject: Deleted
  status: outside
  why: The rule has no text.
- clause: Rule 1308A
  subject: Entitlements of clients who do not port
  status: computed
  code: closeout/rules/client_entitlements.py::entitlements
  test: tests/hkex/test_client_entitlements.py::test_a_category_1_client_has_its_accounts_credit_or_nothing
- clause: Rule 1308B
  subject: Entitlements of clients who port
  status: computed
  code: closeout/rules/client_entitlements.py::entitlements
  test: tests/hkex/test_client_entitlements.py::test_a_ported_category_1_client_has_what_fell_due_and_was_not_paid
- clause: Rule 1309
  subject: Category 1 entitlement
  status: computed
  code: closeout/rules/client_entitlements.py::entitlements
  test: tests/hkex/test_client_entitlements.py::test_a_category_1_client_has_its_accounts_credit_or_nothing
- clause: Rule 1309(1)(ii)
  subject: Entitlement after the service is wound down
  status: computed
  code: closeout/rules/client_entitlements.py::record_limited_recourse
  test: tests/hkex/test_capacities.py::test_winding_down_before_completion_replaces_the_net_sums
- clause: Rule 1309(1A)
  subject: Category 2 entitlement, by hypothetical margin
  status: computed
  code: closeout/rules/client_entitlements.py::hypothetical_margins
  test: tests/hkex/test_client_entitlements.py::test_category_2_clients_share_the_credit_by_hypothetical_margin
- clause: Rule 1309(2)
  subject: Adjusting the records, and withholding
  status: recorded
  code: closeout/rules/client_entitlements.py::record_hypothetical_margin
  test: tests/hkex/test_client_entitlements.py::test_missing_margins_are_an_assumption_until_they_are_recorded
- clause: Rule 1309(3)
  subject: Paying the client directly
  status: recorded
  code: closeout/rules/certificates.py::pay_client_directly
  test: tests/hkex/test_client_entitlements.py::test_an_entitlement_is_paid_directly_on_instruction_unless_withheld
- clause: Rule 1309A
  subject: Category 1 entitlement of a ported client
  status: computed
  code: closeout/rules/client_entitlements.py::record_ported_sum
  test: tests/hkex/test_client_entitlements.py::test_a_ported_category_1_client_has_what_fell_due_and_was_not_paid
- clause: Rule 1309A(1)(b)
  subject: Category 2 entitlement of ported clients
  status: computed
  code: closeout/rules/client_entitlements.py::_weights
  test: tests/hkex/test_client_entitlements.py::test_ported_category_2_clients_share_the_net_by_their_own_receivables
- clause: Rule 1309A(1A)
  subject: Ported clients after an automatic termination
  status: computed
  code: closeout/rules/client_entitlements.py::shared_by_margin
  test: tests/hkex/test_client_entitlements.py::test_after_an_automatic_termination_ported_clients_share_by_margin
- clause: Rule 1309A(2)
  subject: Withholding a ported client's entitlement
  status: recorded
  code: closeout/rules/client_entitlements.py::withhold_entitlement
  test: tests/hkex/test_client_entitlements.py::test_an_entitlement_is_paid_directly_on_instruction_unless_withheld
- clause: Rule 1309A(3)
  subject: Paying a ported client directly
  status: recorded
  code: closeout/rules/certificates.py::pay_client_directly
  test: tests/hkex/test_client_entitlements.py::test_an_entitlement_is_paid_directly_on_instruction_unless_withheld
- clause: Rule 1310
  subject: Clients' interests in collateral, and Security Deeds
  status: outside
  why: It modifies a statute so that entitlements can be honoured, and sets no figure.
- clause: Rule 1311
  subject: Notice of completion, and the end of membership
  status: computed
  code: closeout/rules/membership.py::terminate_membership
  test: tests/hkex/test_declaring.py::test_membership_ends_within_five_business_days_of_completion
- clause: Rule 1312
  subject: Appointing and consulting others
  status: recorded
  code: closeout/rules/notice.py::record_step
  test: tests/hkex/test_declaring.py::test_a_caution_and_other_steps_reach_the_report
- clause: Rule 1313
  subject: The cautionary notice
  status: recorded
  code: closeout/rules/membership.py::issue_caution
  test: tests/hkex/test_declaring.py::test_a_caution_and_other_steps_reach_the_report
- clause: Rule 1314
  subject: Other rights are kept
  status: outside
  why: It preserves legal rights, and calls for no step.
- clause: Rule 1315
  subject: Insolvency officials must follow directions
  status: outside
  why: It binds a receiver or liquidator, and not the clearing house.
- clause: Rule 1316
  subject: Indemnity for a member's own conduct and for tax
  status: outside
  why: It is a general claim in law. A defaulter's part is entered with record_sum.
- clause: Rule 1316(2)
  subject: The cap on a survivor's liability
  status: computed
  code: closeout/rules/liability_cap.py::check_within_cap
  test: tests/hkex/test_capacities.py::test_calls_are_capped_across_all_the_defaults_of_a_period
- clause: Rule 1317
  subject: The Failure to Pay Notice
  status: recorded
  code: closeout/rules/own_failure.py::notify_failure_to_pay
  test: tests/hkex/test_own_failure.py::test_only_a_member_that_is_not_in_default_gives_notice_on_its_own_account
- clause: Rule 1318
  subject: The grace period and the Failure to Pay Event
  status: computed
  code: closeout/rules/own_failure.py::end_grace_period
  test: tests/hkex/test_own_failure.py::test_the_event_occurs_unless_all_is_paid_within_the_grace_period
- clause: Rule 1318(1)
  subject: Technical or administrative causes
  status: recorded
  code: closeout/rules/own_failure.py::excuse_failure_to_pay
  test: tests/hkex/test_own_failure.py::test_a_technical_cause_is_no_event
- clause: Rule 1319
  subject: The unpaid member's right to terminate
  status: computed
  code: closeout/rules/own_failure.py::terminate_contracts
  test: tests/hkex/test_own_failure.py::test_after_the_event_the_unpaid_member_alone_may_terminate
- clause: Rule 1320
  subject: Novation during the grace period
  status: recorded
  code: closeout/rules/own_failure.py::novate_contracts
  test: tests/hkex/test_own_failure.py::test_novating_in_the_grace_period_forestalls_the_event
- clause: Rule 1320(2)
  subject: Declaring that the service is wound down
  status: recorded
  code: closeout/rules/own_failure.py::declare_clearing_termination
  test: tests/hkex/test_own_failure.py::test_winding_down_forestalls_the_event_and_overtakes_a_novation
- clause: Rule 1321
  subject: Termination on the member's notice
  status: computed
  code: closeout/rules/own_failure.py::terminate_contracts
  test: tests/hkex/test_own_failure.py::test_after_the_event_the_unpaid_member_alone_may_terminate
- clause: Rule 1322
  subject: The clearing house's insolvency
  status: recorded
  code: closeout/rules/own_failure.py::record_own_insolvency
  test: tests/hkex/test_own_failure.py::test_on_insolvency_one_members_notice_ends_everyones_contracts
- clause: Rule 1323
  subject: All contracts terminate
  status: computed
  code: closeout/rules/own_failure.py::_designated
  test: tests/hkex/test_own_failure.py::test_on_insolvency_one_members_notice_ends_everyones_contracts
- clause: Rule 1324
  subject: Close-out values replace the contracts
  status: recorded
  code: closeout/rules/terminations.py::record_termination_values
  test: tests/hkex/test_own_failure.py::test_each_account_stands_alone_and_cash_margin_meets_its_debt
- clause: Rule 1324(2)
  subject: Unused margin and contributions
  status: computed
  code: closeout/rules/terminations.py::unused_balances
  test: tests/hkex/test_own_failure.py::test_a_contribution_that_a_default_has_used_is_no_claim
- clause: Rule 1324(3)
  subject: A net sum for each account
  status: computed
  code: closeout/rules/terminations.py::call_balances
  test: tests/hkex/test_own_failure.py::test_each_account_stands_alone_and_cash_margin_meets_its_debt
- clause: Rule 1324(4)
  subject: Cash margin, the CM Payable Balance and enforcement
  status: computed
  code: closeout/rules/terminations.py::enforce_collateral
  test: tests/hkex/test_own_failure.py::test_securities_are_sold_only_for_an_overdue_balance
- clause: Rule 1324(5)
  subject: Sums due to members
  status: computed
  code: closeout/rules/terminations.py::call_interim_sums
  test: tests/hkex/test_own_failure.py::test_each_account_stands_alone_and_cash_margin_meets_its_debt
- clause: Rule 1324(6)
  subject: Returning margin
  status: computed
  code: closeout/model/episode.py::TerminatedAccount
  test: tests/hkex/test_own_failure.py::test_securities_are_sold_only_for_an_overdue_balance
- clause: Rule 1324(7)
  subject: Interim and final sums
  status: computed
  code: closeout/rules/terminations.py::call_final_sums
  test: tests/hkex/test_own_failure.py::test_participating_margin_and_then_contributions_meet_unpaid_interim_sums
- clause: Rule 1324(8)
  subject: The Applicable Percentage
  status: computed
  code: closeout/rules/applicable_percentage.py::_payout
  test: tests/hkex/test_own_failure.py::test_the_percentage_rises_with_recoveries_until_it_is_final
- clause: Rule 1324(8)(d)
  subject: Unused balances are limited to the Guarantee Resources
  status: computed
  code: closeout/rules/applicable_percentage.py::_payout
  test: tests/hkex/test_own_failure.py::test_unused_balances_are_paid_no_more_than_the_guarantee_resources
- clause: Rule 1324(8)(e)
  subject: Paying in another currency
  status: outside
  why: Closeout states sums in the Base Currency, and makes no payments.
- clause: Rule 1324(9)
  subject: What stays unpaid is extinguished
  status: recorded
  code: closeout/rules/applicable_percentage.py::pay_applicable_percentage
  test: tests/hkex/test_own_failure.py::test_the_percentage_rises_with_recoveries_until_it_is_final
- clause: Rule 1324(10)
  subject: Telling the regulator
  status: computed
  code: closeout/rules/own_failure.py::record_own_insolvency
  test: tests/hkex/test_own_failure.py::test_on_insolvency_one_members_notice_ends_everyones_contracts
- clause: Rule 1325
  subject: Debts outlive membership
  status: outside
  why: It preserves a legal claim. The end of membership changes no sum in the book.
- clause: User's setting
  subject: Porting, auctions, the waterfall and the periods that other chapters define
  status: recorded
  code: closeout/rulebooks/hkex-otc.yaml::settings
  test: tests/hkex/test_declaring.py::test_any_scenario_of_the_contract_runs_and_cites_no_other_rulebook
