"""An analysis is a value. These modules state one and ask it questions, and know no session."""
