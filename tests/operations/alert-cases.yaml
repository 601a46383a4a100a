# For `promtool test rules`. Two desks report one book: each alert is quiet at first, and then fires once.
rule_files: [../../deploy/alerts.yaml]
evaluation_interval: 30s
tests:
  - interval: 1m
    input_series:
      - {series: 'closeout_next_deadline_seconds{job="book", instance="a", step="close_auction"}', values: 1020-60x5}
      - {series: 'closeout_next_deadline_seconds{job="book", instance="b", step="close_auction"}', values: 1020-60x5}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutDeadlineNear", alertstate="firing"}', eval_time: 2m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutDeadlineNear", alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_missed_deadlines{job="book", instance="a"}', values: 0 0 1}
      - {series: 'closeout_missed_deadlines{job="book", instance="b"}', values: 0 0 1}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutDeadlineMissed", alertstate="firing"}', eval_time: 1m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutDeadlineMissed", alertstate="firing"})
        eval_time: 2m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_missed_payments{job="book", instance="a"}', values: 0 0 2}
      - {series: 'closeout_missed_payments{job="book", instance="b"}', values: 0 0 2}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutPaymentMissed", alertstate="firing"}', eval_time: 1m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutPaymentMissed", alertstate="firing"})
        eval_time: 2m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_uncovered_loss{job="book", instance="a"}', values: 0 0 1}
      - {series: 'closeout_uncovered_loss{job="book", instance="b"}', values: 0 0 1}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutLossUncovered", alertstate="firing"}', eval_time: 1m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutLossUncovered", alertstate="firing"})
        eval_time: 2m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_undelivered_notices{job="book", instance="a"}', values: 3 3 0 1x6}
      - {series: 'closeout_undelivered_notices{job="book", instance="b"}', values: 3 3 0 1x6}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutNoticeUndelivered", alertstate="firing"}', eval_time: 7m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutNoticeUndelivered", alertstate="firing"})
        eval_time: 8m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_overdue_seconds{job="book", instance="a"}', values: 0 30 90}
      - {series: 'closeout_overdue_seconds{job="book", instance="b"}', values: 0 30 90}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutWorkflowStuck", alertstate="firing"}', eval_time: 1m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutWorkflowStuck", alertstate="firing"})
        eval_time: 2m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_workers_alive{job="book", instance="a"}', values: 2 1 0 0}
      - {series: 'closeout_workers_alive{job="book", instance="b"}', values: 2 1 0 0}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutNoWorker", alertstate="firing"}', eval_time: 2m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutNoWorker", alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_journal_up{job="book", instance="a"}', values: 1 1 1 1}
      - {series: 'closeout_journal_up{job="book", instance="b"}', values: 1 1 0 0}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutJournalDown", alertstate="firing"}', eval_time: 2m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutJournalDown", alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_journal_records{job="book", instance="a"}', values: 10 20 30 40 50 25}
      - {series: 'closeout_journal_records{job="book", instance="b"}', values: 9 19 31 39 51 25}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutJournalShrank", alertstate="firing"}', eval_time: 4m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutJournalShrank", alertstate="firing"})
        eval_time: 5m
        exp_samples: [{labels: "{}", value: 1}]

  - interval: 1m
    input_series:
      - {series: 'closeout_journal_up{job="book", instance="a"}', values: 1 stale}
      - {series: 'closeout_journal_up{job="book", instance="b"}', values: 1 1 1 stale}
    promql_expr_test:
      - {expr: 'ALERTS{alertname="CloseoutDeskDown", alertstate="firing"}', eval_time: 3m, exp_samples: []}
      - expr: count(ALERTS{alertname="CloseoutDeskDown", alertstate="firing"})
        eval_time: 4m
        exp_samples: [{labels: "{}", value: 1}]
