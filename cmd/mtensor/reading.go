package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"example.com/mtensor/internal/hypergraph"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem"
)

// readFiles reads the problem in a file, or in the two of a hypergraph. If one of those is given, it finds the other.
func readFiles(ctx context.Context, paths []string, stdin io.Reader, opt problem.Options) (*problem.Problem, error) {
	other := hypergraph.OtherOfPair(paths[0])
	if len(paths) == 2 {
		other = paths[1]
	} else if _, err := os.Stat(other); err != nil {
		other = ""
	}
	if other != "" {
		second, err := os.Open(other)
		if err != nil {
			return nil, err
		}
		defer second.Close()
		opt.SecondFile = second
	}
	return readFile(ctx, paths[0], stdin, opt)
}

func readFile(ctx context.Context, path string, stdin io.Reader, opt problem.Options) (p *problem.Problem, err error) {
	err = withFile(path, stdin, func(file io.Reader) (err error) {
		p, err = problem.Read(ctx, file, opt)
		return err
	})
	return p, err
}

// withFile calls read on a file or standard input, and names the file in its error.
func withFile(path string, stdin io.Reader, read func(io.Reader) error) error {
	if path == "-" {
		return explain("standard input", read(stdin))
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder, not a file", path)
	}
	return explain(path, read(file))
}

func explain(name string, err error) error {
	refusal, ok := errors.AsType[*problem.Error](err)
	if ok && refusal.Ask != nil && len(refusal.Ask.Alternatives) > 0 {
		return fmt.Errorf("%s: %w\nChoose with %s", name, err, flagChoices(*refusal.Ask))
	}
	if ok && refusal.Within != nil {
		return fmt.Errorf("%s: %w\nFor another, use %s", name, err, flagChoices(*refusal.Within))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func flagChoices(g problem.Guess) string {
	var choices []string
	for _, c := range g.Alternatives {
		choices = append(choices, "--"+g.Topic+" "+fault.ShellWord(c.Value))
	}
	return strings.Join(choices, " or ")
}

// needB is the error for a problem that has no right side, or nil.
func needB(p *problem.Problem) error {
	if p.B != nil {
		return nil
	}
	return fmt.Errorf("the input has a tensor with %d unknowns, but no right side; "+
		"give one with --b LIST or --b FILE", p.Unknowns())
}

// describeReading prints what was guessed and noted in reading a problem.
func describeReading(w io.Writer, p *problem.Problem) {
	for _, g := range p.Guesses {
		if len(g.Alternatives) == 0 {
			fmt.Fprintf(w, "Assumed: %s.\n", g.Text)
		} else {
			fmt.Fprintf(w, "Assumed: %s (otherwise use %s).\n", g.Text, flagChoices(g))
		}
	}
	for _, note := range p.Notes {
		fmt.Fprintln(w, "Note:", note)
	}
	if s := p.Suggestion; s != nil {
		fmt.Fprintf(w, "%s\n  %s\n", s.Reason, strings.ReplaceAll(s.Equations, "\n", "\n  "))
	}
}
