cells:
  - {name: east, xn: west}
  - {name: west}
