"""What is checked only when the blade is analysed as a solid."""
