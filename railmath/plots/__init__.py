"""Figures. Each function returns a Matplotlib figure and leaves pyplot and the global style alone."""
