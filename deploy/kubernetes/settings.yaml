apiVersion: v1
kind: ConfigMap
metadata:
  name: closeout
data:
  CLOSEOUT_TEMPORAL_ADDRESS: temporal-frontend.temporal:7233
  CLOSEOUT_TEMPORAL_NAMESPACE: closeout
  CLOSEOUT_TEMPORAL_TLS: "true"
  CLOSEOUT_SIGNING_KEY: /etc/closeout/signing-key.json
  CLOSEOUT_LOG_FORMAT: json
