"""What all API routes share: roles, errors, paging and their description in the schema."""
