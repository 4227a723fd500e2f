"""Draws trees as inline SVG. The pictures take their look from `explain.css`."""
