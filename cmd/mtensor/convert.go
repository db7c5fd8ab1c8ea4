package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func convertHelp() string {
	var help bytes.Buffer
	help.WriteString(`Usage: mtensor convert FILE --to FORMAT [flags]

Reads a problem in any format that mtensor knows, from FILE or - for standard input,
and writes it, or its solutions, to standard output or the file given by -o.

  mtensor convert A.npy --b 0,1,2 --to mat -o problem.mat
  mtensor convert --example example-2 --to pgfplots

Formats:`)
	for _, f := range export.Formats() {
		fmt.Fprintf(&help, "\n  %-12s %s", f.Name, f.Label)
	}
	return help.String()
}

func runConvert(ctx context.Context, std streams, args []string) error {
	flags := newFlags(std, "convert", convertHelp())
	to := flags.String("to", "", "the `FORMAT` to write")
	output := flags.StringP("output", "o", "", "write to `FILE`, which is replaced only if all goes well")
	method := flags.String("method", "", "the `NAME` of the method, as for solve (default auto, and jacobi for steps)")
	var in inputFlags
	in.register(flags)
	if err := parseFlags(flags, args); err != nil {
		return err
	}
	if !in.names(flags.Args()) || *to == "" {
		return errors.New("convert takes one FILE and --to FORMAT; see mtensor convert --help")
	}
	format, err := export.Lookup(strings.TrimPrefix(*to, "."))
	if err != nil {
		return err
	}
	file, isFile := std.out.(*os.File)
	if isFile && format.Binary && *output == "" && term.IsTerminal(int(file.Fd())) {
		return fmt.Errorf("%s is binary; write it to a file with -o NAME%s", format.Name, format.Extension)
	}
	status := startProgress(std.err)
	defer status.stop()
	p, err := in.load(ctx, flags.Args(), std.in, status.reading)
	if err != nil {
		return err
	}
	status.above(func() {
		describeReading(std.err, p)
		if p.MoreB != nil && (format.Needs != export.ProblemOnly || format.Name == "equations") {
			fmt.Fprintf(std.err, "Note: %s holds one right side, so only the first is used.\n", format.Name)
		}
	})
	result, err := resultFor(ctx, format, p, solver.Options{Method: methodNamed(*method), Observe: status.observer()})
	if err != nil {
		return err
	}
	status.stop()
	write := func(w io.Writer) error { return format.Write(w, p, result) }
	if *output == "" || *output == "-" {
		err = write(std.out)
	} else {
		err = replaceFile(*output, write)
	}
	if err == nil && result != nil && !result.Answered() {
		fmt.Fprintln(std.err, "The equation was not answered; mtensor solve says why.")
		return errUnanswered
	}
	return err
}

// resultFor solves the problem if the format needs that.
func resultFor(
	ctx context.Context, format export.Format, p *problem.Problem, opt solver.Options,
) (*solver.Result, error) {
	if format.Needs == export.ProblemOnly {
		return nil, nil
	}
	if err := needB(p); err != nil {
		return nil, err
	}
	opt.Trace = format.Needs == export.Trace
	if opt.Trace && (opt.Method == "" || opt.Method == solver.Auto) {
		opt.Method = solver.Jacobi
	}
	return solver.SolveProblem(ctx, p, opt)
}

// replaceFile writes a file beside the path and then renames it, so that a failure loses nothing.
// A device, a pipe or a link is written in place.
func replaceFile(path string, write func(io.Writer) error) error {
	mode := os.FileMode(0o666)
	target := filepath.Join(filepath.Dir(path), fmt.Sprintf(".%s.%d.part", filepath.Base(path), os.Getpid()))
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		mode = info.Mode().Perm()
	} else if err == nil {
		target = path
	}
	file, err := os.OpenFile(target, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	err = errors.Join(write(file), file.Close())
	if target == path {
		return err
	}
	if err == nil {
		err = os.Rename(target, path)
	}
	if err != nil {
		_ = os.Remove(target)
	}
	return err
}
