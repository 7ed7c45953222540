"""What a page adds to a program, and the steps that clear it away."""
