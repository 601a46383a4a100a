# Temporal's dynamic configuration. Closeout needs no setting changed.
{}
