"""Checking a transcribed page of a table against the true values."""
