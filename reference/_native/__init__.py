"""What lets one source run both as plain Python and as compiled code. It knows nothing of trees."""
