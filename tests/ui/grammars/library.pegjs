digit = [0-9]
letter = [a-z]
