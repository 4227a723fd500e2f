"""The judge: site, workers, grading and command line. docs/architecture.md is the map."""
