"""A module for each group of commands. Its `register` adds them to the application."""
