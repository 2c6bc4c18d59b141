"""A user's own model or file, from replications to a report."""
