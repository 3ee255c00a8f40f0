# Interface words.
