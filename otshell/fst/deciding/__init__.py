"""These procedures decide a question about a net, and find a witness."""
