"""Where Spain's shops write otherwise than Django's Spanish does."""

THOUSAND_SEPARATOR = "."
