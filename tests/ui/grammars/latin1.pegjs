drink = "tea"
  / "café"
