"""Runs the long-lived processes: the web server, and all roles together on one machine."""
