// Settings, one to a line.
file = entry*
entry = key "=" valeu "\n"
key = [z-a]+
value
	= "yes"
	| "no"
