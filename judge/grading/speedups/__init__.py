"""What is prepared once so that compiling and starting take less time. None changes a result."""
