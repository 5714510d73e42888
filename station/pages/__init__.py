"""What the middle of the desk can show."""
