package jumps

import (
	"encoding/binary"
	"slices"

	"example.com/mtensor/internal/hosting/wasm"
)

// A label says where a branch to an open block or loop leads: to the code of a node, or back to its loop.
type label struct {
	node   int
	isLoop bool
}

// writer nests the segments along the tree of dominators, as in Ramsey's "Beyond Relooper". The code of a node
// stands within one block for each node that it dominates, and that node follows the end of its block.
type writer struct {
	*function
	*graph
	children  [][]int // the nodes that each dominates, in order
	headsLoop []bool
	open      []label // the innermost last
	code      []byte
}

// nest returns the new body of the function.
func (f *function) nest() []byte {
	g := f.reducibleGraph()
	w := &writer{function: f, graph: g, children: make([][]int, len(g.rank)), headsLoop: make([]bool, len(g.rank))}
	for _, node := range g.order[1:] {
		w.children[g.dominator[node]] = append(w.children[g.dominator[node]], node)
		for _, next := range g.successors[node] {
			w.headsLoop[next] = w.headsLoop[next] || g.rank[next] <= g.rank[node]
		}
	}
	w.code, w.open = slices.Clone(f.head), []label{{g.root, true}}
	w.writeTree(g.root)
	return append(w.code, f.tail...)
}

// writeTree writes a node and all that it dominates. Control never runs off the end of that.
func (w *writer) writeTree(node int) {
	if w.headsLoop[node] {
		w.begin(wasm.OpLoop, label{node, true})
		defer w.end()
	}
	children := w.children[node]
	isInline := node != w.root && len(children) > 0 && w.onlyRunsInto(node, children[0])
	for k, child := range slices.Backward(children) {
		if k > 0 || !isInline {
			w.begin(wasm.OpBlock, label{child, false})
		}
	}
	if node == w.root {
		w.writeDispatcher()
	} else {
		w.writeSegment(node)
	}
	for k, child := range children {
		if k > 0 || !isInline {
			w.end()
		}
		w.writeTree(child)
	}
}

// onlyRunsInto reports whether the last exit of a node, and no other, leads to its first child,
// which then needs no block.
func (w *writer) onlyRunsInto(node, child int) bool {
	exits := w.segments[node].exits
	first := slices.IndexFunc(exits, func(e *exit) bool { return e.isDirect() && e.target == child })
	return first == len(exits)-1
}

func (w *writer) begin(op byte, l label) {
	w.code, w.open = append(w.code, op, wasm.NoResult), append(w.open, l)
}

func (w *writer) end() { w.code, w.open = append(w.code, wasm.OpEnd), w.open[:len(w.open)-1] }

func (w *writer) write(op byte, operand int) {
	w.code = binary.AppendUvarint(append(w.code, op), uint64(operand))
}

// distance returns the operand of a branch to a label.
func (w *writer) distance(l label) int {
	for k, open := range slices.Backward(w.open) {
		if open == l {
			return len(w.open) - 1 - k
		}
	}
	panic("jumps: a branch has no label")
}

// writeDispatcher sends a resume number that should never come to a trap.
func (w *writer) writeDispatcher() {
	w.begin(wasm.OpBlock, label{node: unreached})
	w.write(wasm.OpLocalGet, resumeNumber)
	w.write(wasm.OpBrTable, len(w.table)-1)
	for _, k := range w.table {
		if !w.segments[k].isEntry {
			k = unreached
		}
		w.code = binary.AppendUvarint(w.code, uint64(w.distance(label{node: k})))
	}
	w.end()
	w.code = append(w.code, wasm.OpUnreachable)
}

func (w *writer) writeSegment(node int) {
	for _, e := range w.segments[node].exits {
		w.code = append(w.code, e.code...)
		switch {
		case e.kind == deadEnd:
		case e.kind == unwindIf:
			w.write(wasm.OpBrIf, e.depth+len(w.open))
		case e.dispatched:
			w.code = appendSigned(append(w.code, wasm.OpI32Const), e.number)
			w.write(wasm.OpLocalSet, resumeNumber)
			w.write(wasm.OpBr, e.depth+w.distance(label{w.root, true}))
		case e.depth == 0 && len(w.children[node]) > 0 && e.target == w.children[node][0]: // which comes next
		default:
			isBackward := w.rank[e.target] <= w.rank[node]
			w.write(wasm.OpBr, e.depth+w.distance(label{e.target, isBackward}))
		}
	}
}

// appendSigned appends a number ≥ 0 in signed LEB128.
func appendSigned(code []byte, v int) []byte {
	for ; v >= 0x40; v >>= 7 {
		code = append(code, byte(v)|0x80)
	}
	return append(code, byte(v))
}
