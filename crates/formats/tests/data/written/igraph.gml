Creator "igraph version 1.0.0 Sun Dec 20 07:27:28 2026"
Version 1
graph
[
  directed 0
  node
  [
    id 0
    name "Ann"
  ]
  node
  [
    id 1
    name "Bo"
  ]
  node
  [
    id 2
    name "Zoë"
  ]
  node
  [
    id 3
    name "R&amp;D"
  ]
  node
  [
    id 4
    name "Eve"
  ]
  edge
  [
    source 1
    target 0
    weight 3
  ]
  edge
  [
    source 2
    target 1
    weight 2.5
  ]
  edge
  [
    source 2
    target 0
    weight 2
  ]
  edge
  [
    source 3
    target 2
    weight 1
  ]
]
