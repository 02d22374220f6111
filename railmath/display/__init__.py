"""Tables, mathematics and sliders for Jupyter."""

from railmath.display.notebook import show_checks, show_counts, show_findings, show_proved, show_table, slider

__all__ = ["show_checks", "show_counts", "show_findings", "show_proved", "show_table", "slider"]
