"""Arrays in, results out: a file for each method, on NumPy and SciPy alone."""
