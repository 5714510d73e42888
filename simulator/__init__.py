"""Plants, their control systems and their displays. Knows nothing of exercises or people."""
