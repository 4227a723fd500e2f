"""The site and the JSON API. Nothing here compiles or runs submitted code."""
