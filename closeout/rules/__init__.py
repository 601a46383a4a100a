"""Pure decisions, a module per subject. `closeout.rules.engine` has the two entry points, `decide` and `evolve`."""
