"""What compare.py and parity.py share."""
