"""The routes. Each hands a question to the service, and does no work of its own."""
