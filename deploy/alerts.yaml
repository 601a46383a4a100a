# Prometheus alert rules for a desk's /metrics. docs/runbook.md says what to do about each.
# Every desk reports the same book, so each rule takes one figure for the job. Scrape each book as its own job.
groups:
  - name: closeout
    rules:
      - alert: CloseoutDeadlineNear
        expr: min by (job, step) (closeout_next_deadline_seconds) < 900
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.step }} falls due within 15 minutes"
          runbook: docs/runbook.md#closeoutdeadlinenear

      - alert: CloseoutDeadlineMissed
        expr: max by (job) (closeout_missed_deadlines) > 0
        labels: {severity: critical}
        annotations:
          summary: The Default Management Group was due to meet and no meeting is on record
          runbook: docs/runbook.md#closeoutdeadlinemissed

      - alert: CloseoutPaymentMissed
        expr: max by (job) (closeout_missed_payments) > 0
        labels: {severity: critical}
        annotations:
          summary: A member has not paid what was demanded by its deadline
          runbook: docs/runbook.md#closeoutpaymentmissed

      - alert: CloseoutLossUncovered
        expr: max by (job) (closeout_uncovered_loss) > 0
        labels: {severity: critical}
        annotations:
          summary: A loss has no resource to cover it
          runbook: docs/runbook.md#closeoutlossuncovered

      - alert: CloseoutNoticeUndelivered
        expr: max by (job) (closeout_undelivered_notices) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Notices have been waiting for delivery for 5 minutes
          runbook: docs/runbook.md#closeoutnoticeundelivered

      - alert: CloseoutWorkflowStuck
        expr: max by (job) (closeout_overdue_seconds) > 60
        labels: {severity: critical}
        annotations:
          summary: A step has been due for over a minute and no worker has recorded it
          runbook: docs/runbook.md#closeoutworkflowstuck

      - alert: CloseoutNoWorker
        expr: max by (job) (closeout_workers_alive) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No worker is alive
          runbook: docs/runbook.md#closeoutnoworker

      - alert: CloseoutJournalDown
        expr: min by (job) (closeout_journal_up) == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: A desk cannot read the journal
          runbook: docs/runbook.md#closeoutjournaldown

      - alert: CloseoutJournalShrank
        expr: max by (job) (closeout_journal_records) < max by (job) (max_over_time(closeout_journal_records[1h] offset 2m))
        labels: {severity: critical}
        annotations:
          summary: The journal has fewer records than it had
          runbook: docs/runbook.md#closeoutjournalshrank

      - alert: CloseoutDeskDown
        expr: absent(closeout_journal_up)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No desk answers, so no other alert can fire
          runbook: docs/runbook.md#closeoutdeskdown
