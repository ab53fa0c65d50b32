"""``python -m cmze_trees``."""

from .cli import main

if __name__ == "__main__":
    main()
