"""Readers of files. Each format has its own, and all give a `Table`."""
