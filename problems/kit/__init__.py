"""Describe a problem's input once; parse, print, validate and generate it from that."""
