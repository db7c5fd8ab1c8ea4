package problem

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
)

// The topics of a [Guess], and the values that each takes.
const (
	// TopicFormat: equations, formula, json, numpy-text, matlab-text, octave-text, table, toolbox,
	// matrix-market, npy, npz, mat, hypergraph.
	TopicFormat = guess.Format
	// TopicEncoding: utf-8, windows-1252, utf-16le, utf-16be, utf-32le, utf-32be.
	// A byte-order mark overrules it.
	TopicEncoding = guess.Encoding
	// TopicDecimal: point, comma.
	TopicDecimal = guess.DecimalMark
	// TopicIndexBase: 1, 0.
	TopicIndexBase = guess.IndexBase
	// TopicElementOrder, the index that runs fastest in dense text: first, last.
	TopicElementOrder = guess.ElementOrder
	// TopicTable, what the rows of a table are: entries, matrix, augmented, pages, slices, unfolding.
	TopicTable = guess.Table
	// TopicTensorName and TopicBName: the name of a variable in the file.
	TopicTensorName = guess.TensorName
	TopicBName      = guess.BName
	// TopicFirstRow, of a table or a list of edges: heading, sizes, data.
	TopicFirstRow = guess.FirstRow
	// TopicFirstColumn, of a table: names, data.
	TopicFirstColumn = guess.FirstColumn
	// TopicSheet: the name of a sheet in a workbook.
	TopicSheet = guess.Sheet
	// TopicMember: the name of a file in a tar or zip archive.
	TopicMember = guess.Member
	// TopicEdgeSize: the number of vertices in those edges of a hypergraph that are taken.
	TopicEdgeSize = guess.EdgeSize
	// TopicWeights, where a line of a list of edges has the weight: none, first, last.
	TopicWeights = guess.Weights
)

// Options adjust [Read]. The zero value is the default.
type Options struct {
	// B holds right sides, which replace any in the input. They also give the dimension where the input stores none.
	B [][]float64
	// SecondFile is the other file of a hypergraph that is published as a pair, nverts and simplices.
	SecondFile io.Reader
	// Assume overrules guesses: it maps a topic to a value.
	Assume map[string]string
	// MaxDense is the most entries of a dense array, or that a formula may evaluate. The default is 2^31.
	MaxDense int64
	// MaxBytes bounds, roughly, the memory for anything that must be held whole: a list of entries,
	// a text, or an archive that cannot seek. The default is 4 GiB.
	// On Linux, input is also refused if it needs more than the process can have.
	MaxBytes int64
	// Progress, if set, is called now and then with the share of the work that is done, if that is known.
	Progress func(share float64)
}

func (o Options) reading(ctx context.Context) (*source.Reading, error) {
	for topic, value := range o.Assume {
		values := guess.Values(topic)
		switch {
		case value == "", guess.IsOpen(topic), slices.Contains(values, value):
		case values == nil:
			return nil, fault.New("%s is not a topic of a guess", fault.Quote(topic))
		default:
			return nil, fault.New("%s cannot be %s; it takes %s", topic, fault.Quote(value), strings.Join(values, ", "))
		}
	}
	r := &source.Reading{
		Record:     guess.Record{Assume: o.Assume},
		Ctx:        ctx,
		MaxEntries: cmp.Or(o.MaxDense, 1<<31),
		MaxBytes:   cmp.Or(o.MaxBytes, 4<<30),
	}
	if len(o.B) > 0 {
		r.Dim = len(o.B[0])
	}
	return r, nil
}
