#!/bin/sh
# Creates Closeout's namespace at TEMPORAL_ADDRESS unless it is there. The journal is the record, so a month is enough.
set -eu

temporal operator namespace describe --namespace closeout > /dev/null 2>&1 ||
  temporal operator namespace create --namespace closeout --retention 30d
