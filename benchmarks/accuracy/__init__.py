"""Bias and coverage of every estimator, on simulated surveys sent through `fyke load` and `fyke build`."""
