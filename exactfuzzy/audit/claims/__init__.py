"""The kinds of claim. Each is a file or a folder here that sets `KIND` to its `ClaimKind`."""
