"""Speed, accuracy and memory of the running-time solver, side by side with other methods: ``python -m benchmarks``."""
