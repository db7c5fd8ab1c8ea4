package support

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
)

// rules states the monomials of the free unknowns, those not yet known to be positive or zero.
// The monomial x_j·x_k in row i is the rule "if x_j and x_k are positive, so is x_i", a Horn clause
// with the head i and the body {j, k}. When that applies, j and k also feed i.
//
// Free unknowns are numbered from 0, and the rules of one head are consecutive.
type rules struct {
	unknown   []int32 // of the tensor, for each free unknown
	firstRule []int32 // those of head i run up to firstRule[i+1]
	head      []int32
	bodies    digraph.Lists // without the unknowns known to be positive
	anchored  []bool        // the monomial has such an unknown, which is fed, so the rule feeds its head
	uses      digraph.Lists // the rules with an unknown in their body
}

// newRules takes the unknowns in positive as known, and those outside allowed as zero. A nil allowed allows all.
func newRules(t *poly.Tensor, positive, allowed []bool) *rules {
	r := &rules{firstRule: []int32{0}}
	free := make([]int32, t.Dim()) // the number of each free unknown
	for i := range free {
		if !positive[i] && (allowed == nil || allowed[i]) {
			free[i] = int32(len(r.unknown))
			r.unknown = append(r.unknown, int32(i))
		}
	}
	for head, row := range r.unknown {
		for m := range t.Monomials(int(row)) {
			if allowed != nil && !m.Within(allowed) {
				continue
			}
			before := len(r.bodies.Nodes)
			for _, f := range m.Factors {
				if !positive[f.Unknown] {
					r.bodies.Nodes = append(r.bodies.Nodes, free[f.Unknown])
				}
			}
			r.bodies.Close()
			r.head = append(r.head, int32(head))
			bodySize := len(r.bodies.Nodes) - before
			r.anchored = append(r.anchored, bodySize < len(m.Factors))
		}
		r.firstRule = append(r.firstRule, int32(len(r.head)))
	}
	r.uses = r.bodies.Transpose(len(r.unknown))
	return r
}

func (r *rules) body(rule int32) []int32 { return r.bodies.At(int(rule)) }

// graph points from each head to the unknowns of its rules.
func (r *rules) graph() digraph.Lists {
	graph := digraph.Lists{Start: make([]int32, len(r.firstRule)), Nodes: r.bodies.Nodes}
	if len(r.head) > 0 {
		for i, rule := range r.firstRule {
			graph.Start[i] = r.bodies.Start[rule]
		}
	}
	return graph
}

// expand returns known together with the chosen free unknowns.
func (r *rules) expand(known []bool, chosen func(int32) bool) []bool {
	set := slices.Clone(known)
	for i, unknown := range r.unknown {
		set[unknown] = chosen(int32(i))
	}
	return set
}
