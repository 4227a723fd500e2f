"""First Black Vertex."""
