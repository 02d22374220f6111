"""The book's explanatory pictures: one module for each theme, all drawn with the same parts."""
