"""The blade failure load by elastic-plastic analysis (5.4.1)."""
