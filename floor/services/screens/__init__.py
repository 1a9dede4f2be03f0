"""What keeps an open list up to date."""
