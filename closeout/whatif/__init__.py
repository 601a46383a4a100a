"""What-ifs: sweeps, comparisons and new scenarios. They call the rules in memory and record nothing."""
