# Extends the witness by each vertex in turn that is adjacent to all those taken so far.

$1 == "p" { order = $3 }
$1 == "e" { adjacent[$2, $3]; adjacent[$3, $2] }

END {
    size = split(witness, clique, ",")
    for (vertex = 1; vertex <= order; vertex++) {
        for (i = 1; i <= size && (vertex, clique[i]) in adjacent; i++) {}
        if (i > size) clique[++size] = vertex
    }
    for (i = 1; i <= size; i++) printf "%d ", clique[i]
    print ""
}
