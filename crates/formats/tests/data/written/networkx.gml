graph [
  node [
    id 0
    label "Ann"
  ]
  node [
    id 1
    label "Bo"
  ]
  node [
    id 2
    label "Zo&#235;"
  ]
  node [
    id 3
    label "R&#38;D"
  ]
  node [
    id 4
    label "Eve"
  ]
  edge [
    source 0
    target 1
    weight 3
  ]
  edge [
    source 0
    target 2
    weight 2
  ]
  edge [
    source 1
    target 2
    weight 2.5
  ]
  edge [
    source 2
    target 3
    weight 1
  ]
]
