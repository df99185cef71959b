egg = "egg" hen?
\include("grammars/hen.pegjs")
