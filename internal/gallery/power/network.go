// Package power models a direct-current network whose loads draw constant power.
//
// A source holds its voltage. At any other bus i, with the load P_i and lines of conductance g_ij,
//
//	V_i Σ_j g_ij (V_i − V_j) = −P_i.
//
// If every bus is connected to a source, this is a nonsingular M-tensor equation of order 3. Its maximal solution is
// the operating point. All numbers are kept as they were written.
package power

import (
	"strings"
	"unicode"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// Network is the buses, in the order in which the table first names them, and their lines.
type Network struct {
	buses []bus
	// index finds a bus by its key.
	index   map[string]int
	voltage exact.Number
	notes   []string
}

type bus struct {
	label string
	// row is the line of the text that first names the bus.
	row      int
	isSource bool
	load     exact.Number
	lines    []line
}

// line leads from a bus to a neighbour.
type line struct {
	to          int
	conductance exact.Number
}

// unknownName names the voltage of a bus: V7 for bus 7, and otherwise the bus's own name.
func unknownName(label string) string {
	if '0' <= label[0] && label[0] <= '9' {
		return "V" + label
	}
	return label
}

// key is the same for all spellings of a bus. Neither letter case nor the kind of space counts.
func key(label string) string {
	return strings.ToLower(strings.Join(strings.Fields(unknownName(label)), " "))
}

// busFor returns the index of a bus, and adds the bus if it is new.
func (n *Network) busFor(label string, row int) int {
	i, known := n.index[key(label)]
	if !known {
		i = len(n.buses)
		n.index[key(label)] = i
		n.buses = append(n.buses, bus{label: label, row: row})
	}
	return i
}

// Supply holds the listed buses at a voltage. An empty list means the first bus.
func (n *Network) Supply(list string, voltage number.Value) error {
	n.voltage = number.Exact(voltage)
	found := false
	for item := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ';' }) {
		for _, label := range n.labelsIn(strings.TrimSpace(item)) {
			i, known := n.index[key(label)]
			if !known {
				return fault.New("the source %s is not a bus of the table", fault.Quote(label))
			}
			n.buses[i].isSource, found = true, true
		}
	}
	if !found {
		n.buses[0].isSource = true
	}
	return nil
}

// labelsIn splits an item of a list at its spaces, unless it is the name of one bus.
func (n *Network) labelsIn(item string) []string {
	if item == "" {
		return nil
	}
	if _, known := n.index[key(item)]; known {
		return []string{item}
	}
	return strings.FieldsFunc(item, unicode.IsSpace)
}

// CheckConnected refuses a network with a bus that no source reaches.
func (n *Network) CheckConnected() error {
	reached := make([]bool, len(n.buses))
	var pending []int
	for i, b := range n.buses {
		if b.isSource {
			reached[i] = true
			pending = append(pending, i)
		}
	}
	for len(pending) > 0 {
		lines := n.buses[pending[0]].lines
		pending = pending[1:]
		for _, l := range lines {
			if !reached[l.to] {
				reached[l.to] = true
				pending = append(pending, l.to)
			}
		}
	}
	for i, b := range n.buses {
		if !reached[i] {
			return fault.Line(b.row, "no line leads from a source to bus %s; connect it, or list it as a source",
				fault.Quote(b.label))
		}
	}
	return nil
}

// Problem returns the equation of the voltages, with every load multiplied by a factor.
func (n *Network) Problem(factor number.Value) (*problem.Problem, error) {
	var entries []problem.WrittenEntry
	var names []string
	for i, b := range n.buses {
		names = append(names, unknownName(b.label))
		if b.isSource {
			entries = append(entries, problem.WrittenEntry{Index: []int{i, i, i}, Value: number.Double(1)})
			continue
		}
		var total exact.Number
		for _, l := range b.lines {
			pull, err := number.Written(l.conductance.Neg())
			if err != nil {
				return nil, b.outOfRange(err)
			}
			entries = append(entries, problem.WrittenEntry{Index: []int{i, i, l.to}, Value: pull})
			total, err = exact.Sum(total, l.conductance)
			if err != nil {
				return nil, b.outOfRange(err)
			}
		}
		lead, err := number.Written(total)
		if err != nil {
			return nil, b.outOfRange(err)
		}
		entries = append(entries, problem.WrittenEntry{Index: []int{i, i, i}, Value: lead})
	}
	side, err := n.rightSide(factor)
	if err != nil {
		return nil, err
	}
	p, err := problem.NewWritten(3, len(n.buses), entries, side)
	if err != nil {
		return nil, err
	}
	p.Names, p.Notes = names, n.notes
	return p, nil
}

func (n *Network) rightSide(factor number.Value) ([]number.Value, error) {
	side := make([]number.Value, len(n.buses))
	for i, b := range n.buses {
		entry := b.load.Mul(number.Exact(factor)).Neg()
		if b.isSource {
			entry = n.voltage.Mul(n.voltage)
		}
		value, err := number.Written(entry)
		if err != nil {
			return nil, b.outOfRange(err)
		}
		side[i] = value
	}
	return side, nil
}

func (b bus) outOfRange(err error) error {
	return fault.New("the equation of bus %s cannot be formed: %v", fault.Quote(b.label), err)
}
