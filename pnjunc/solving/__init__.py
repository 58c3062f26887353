"""A plan into values: searches, checks, sweeps and batches, each written once for every command."""
