package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"example.com/mtensor/internal/hypergraph"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// inputFlags say how to read a problem: its right sides, and answers to what the file leaves open.
type inputFlags struct {
	example string
	b       []string
	assume  map[string]*string
}

func (in *inputFlags) register(flags *pflag.FlagSet) {
	flags.StringArrayVar(&in.b, "b", nil, "the right side: a `LIST` such as 0,1,2, or a file; repeat it for several")
	flags.StringVar(&in.example, "example", "",
		"in place of FILE, a problem of the page's gallery: a `SPEC` such as 'sparse?n=1000&seed=7'")
	in.assume = map[string]*string{}
	for _, f := range [...][2]string{
		{problem.TopicIndexBase, "indices count from `0|1`"},
		{problem.TopicElementOrder, "the index that runs fastest in Tensor Toolbox text: `first|last`"},
		{problem.TopicTable, "the `KIND` of a table: entries, matrix, augmented, pages, slices or unfolding"},
		{problem.TopicFirstRow, "what the first row of a table or of a list of edges is: `heading|sizes|data`"},
		{problem.TopicFirstColumn, "what the first column of a table is: `names|data`"},
		{problem.TopicTensorName, "the `NAME` of the variable that is A"},
		{problem.TopicBName, "the `NAME` of the variable that is b"},
		{problem.TopicSheet, "the `NAME` of the sheet of a workbook"},
		{problem.TopicMember, "the `NAME` of the file in a tar or zip archive"},
		{problem.TopicEdgeSize, "of a hypergraph, take the edges with `M` vertices"},
		{problem.TopicWeights, "where a list of edges has their weights: `none|first|last`"},
		{problem.TopicDecimal, "the decimal mark: `point|comma`"},
		{problem.TopicEncoding, "the `NAME` of the text encoding, such as windows-1252"},
		{problem.TopicFormat, "the `NAME` of the input format, if it is not told correctly from the content"},
	} {
		in.assume[f[0]] = flags.String(f[0], "", f[1])
	}
}

func (in *inputFlags) answers(topics ...string) map[string]string {
	answers := map[string]string{}
	for _, topic := range topics {
		answers[topic] = *in.assume[topic]
	}
	return answers
}

// names reports whether the arguments, with the flags, name one problem.
func (in *inputFlags) names(files []string) bool {
	isPair := len(files) == 2 && (in.example != "" || hypergraph.OtherOfPair(files[0]) != "")
	return isPair || len(files) == 1 || len(files) == 0 && in.example != ""
}

// load reads the problem in a file, which is standard input for "-", or generates an example.
// Its B is nil if nothing gives one.
func (in *inputFlags) load(
	ctx context.Context, files []string, stdin io.Reader, progress func(float64),
) (*problem.Problem, error) {
	opt := problem.Options{Progress: progress, Assume: map[string]string{}}
	for topic, value := range in.assume {
		opt.Assume[topic] = *value
	}
	var guesses []problem.Guess
	var notes []string
	var numbers [][]problem.Number
	for _, b := range in.b {
		if b == "-" && slices.Contains(files, "-") {
			return nil, errors.New("the problem and b cannot both come from standard input")
		}
		given, sides, err := in.rightSides(ctx, b, stdin)
		if err != nil {
			return nil, err
		}
		for _, g := range sides.Guesses {
			g.Text = "in " + b + ", " + g.Text
			if g.Topic == problem.TopicSheet || g.Topic == problem.TopicMember {
				g.Alternatives = nil // those flags are about the tensor's file
			}
			guesses = append(guesses, g)
		}
		for _, note := range sides.Notes {
			notes = append(notes, "In "+b+": "+note)
		}
		opt.B = append(opt.B, sides.B...)
		numbers = append(numbers, given...)
	}
	var p *problem.Problem
	var err error
	if in.example == "" {
		p, err = readFiles(ctx, files, stdin, opt)
	} else {
		p, err = generate(ctx, in.example, files, stdin, opt)
	}
	if err == nil && numbers != nil {
		p, err = p.WithNumbers(numbers[0], numbers[1:]...)
	}
	if err != nil {
		return nil, err
	}
	p.Guesses, p.Notes = append(p.Guesses, guesses...), append(p.Notes, notes...)
	return p, nil
}

// rightSides reads one --b: a list if it is one, and otherwise a file. The numbers are the sides as they were written.
func (in *inputFlags) rightSides(
	ctx context.Context, arg string, stdin io.Reader,
) (numbers [][]problem.Number, sides problem.Sides, err error) {
	list, notList := number.ParseValues(arg, 0)
	if *in.assume[problem.TopicDecimal] == "point" {
		list, notList = number.MarkedListOf(number.ParseValue, arg, number.Point)
	}
	if notList == nil {
		return [][]problem.Number{list}, problem.Sides{B: [][]float64{number.Floats(list)}}, nil
	}
	if _, err := os.Stat(arg); arg != "-" && err != nil && !errors.Is(err, fs.ErrPermission) {
		return nil, sides, fmt.Errorf("--b is neither a file nor a list of numbers: %w", notList)
	}
	// The answers about the tensor's format and indices are not about this file.
	opt := problem.Options{Assume: in.answers(problem.TopicDecimal, problem.TopicEncoding, problem.TopicBName)}
	for topic, value := range in.answers(problem.TopicTable, problem.TopicFirstRow, problem.TopicFirstColumn) {
		if value == "matrix" || value == "data" { // these only take the numbers as they stand
			opt.Assume[topic] = value
		}
	}
	err = withFile(arg, stdin, func(file io.Reader) (err error) {
		sides, err = problem.ReadB(ctx, file, opt)
		return err
	})
	return sides.Numbers(), sides, err
}
