"""The Busiest Vertex."""
