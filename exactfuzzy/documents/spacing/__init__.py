"""Tables whose columns are parted by nothing but spaces."""
