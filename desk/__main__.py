"""`python -m desk` is the `closeout` command."""

from desk.cli import main

main()
