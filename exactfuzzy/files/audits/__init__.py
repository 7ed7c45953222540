"""The audit file: its keys, its reader, its JSON Schema, and one to start from."""
