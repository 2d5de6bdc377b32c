"""What the publishers' modules share."""
