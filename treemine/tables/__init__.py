"""A result as rows, with the record of its making and the picture that suits it."""
