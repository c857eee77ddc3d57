"""Benchmarks of the command line. docs/performance.md has the method and the figures."""
