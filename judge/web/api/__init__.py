"""The JSON API, which `openapi.yaml` describes."""
