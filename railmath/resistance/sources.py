"""Where the laws come from."""

__all__ = ["BRAEULER", "KLEIN", "LEIBBRAND", "NO_RANGE_STATED", "TEXTBOOK"]

TEXTBOOK = "the textbook excerpt 'Verschiedene Arten von Widerständen' (author not named)"
BRAEULER = "Bräuler 1920, section II"
KLEIN = "Klein 1937, part II"
LEIBBRAND = "Leibbrand 1938, section A"

NO_RANGE_STATED = "ours, as the source states none"
