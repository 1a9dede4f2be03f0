"""Sites that are started for one measurement and thrown away, and the users who visit them."""
