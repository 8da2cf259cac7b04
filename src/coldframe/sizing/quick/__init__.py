"""What sets candidates for a lone frame aside before their full check."""
