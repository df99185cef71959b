hen = "hen" egg?
\include("grammars/egg.pegjs")
