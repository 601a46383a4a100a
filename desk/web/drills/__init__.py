"""Fire drills with people in some seats and a script in the rest."""
