// Command mtensor finds the extremal nonnegative solutions of a tensor equation, and serves the page that does the
// same.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

const (
	exitAnswered   = 0
	exitUnanswered = 1
	exitRefused    = 2
)

// errUnanswered ends a command whose report already says why there is no answer.
// Any other error is printed, as a refusal of the input.
var errUnanswered = errors.New("no answer")

// streams are a command's standard input, output and error.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

type command struct {
	name    string
	summary string
	run     func(ctx context.Context, std streams, args []string) error
}

func commands() []command {
	return []command{
		{"solve", "find the minimal and the maximal nonnegative solution", runSolve},
		{"convert", "write a problem, or its solutions, in another format", runConvert},
		{"serve", "serve the page to browsers", runServe},
	}
}

func main() {
	os.Exit(run(context.Background(), streams{os.Stdin, os.Stdout, os.Stderr}, os.Args[1:]))
}

func run(ctx context.Context, std streams, args []string) int {
	if len(args) == 0 {
		printUsage(std.err)
		return exitRefused
	}
	switch err := dispatch(ctx, std, args[0], args[1:]); {
	case err == nil, errors.Is(err, pflag.ErrHelp):
		return exitAnswered
	case errors.Is(err, errUnanswered):
		return exitUnanswered
	default:
		fmt.Fprintln(std.err, "mtensor:", err)
		return exitRefused
	}
}

func dispatch(ctx context.Context, std streams, name string, args []string) error {
	switch name {
	case "--version", "-version", "version":
		fmt.Fprintln(std.out, version())
		return nil
	case "--help", "-help", "-h", "help":
		if len(args) == 0 {
			printUsage(std.out)
			return nil
		}
		name, args = args[0], []string{"--help"}
	}
	for _, c := range commands() {
		if c.name == name {
			return c.run(ctx, std, args)
		}
	}
	return fmt.Errorf("there is no command %q; mtensor --help lists them", name)
}

func printUsage(w io.Writer) {
	fmt.Fprint(w, `mtensor finds the minimal and the maximal nonnegative solution of A x^(m-1) = b.

Usage: mtensor COMMAND [arguments]

`)
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-9s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, `
mtensor COMMAND --help describes a command, and mtensor --version names this build. To begin:

  echo 'x^2 - x y = 0; 3y^2 - x y = 1' | mtensor solve -

Exit status: 0 answered (a proof that there is no solution is an answer);
1 not converged, undecided, or not a Z-tensor; 2 input refused.
`)
}

// newFlags returns a command's flag set. Its --help prints the given text and then the flags.
func newFlags(std streams, name, help string) *pflag.FlagSet {
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.Usage = func() {
		const optionalValue = "[=true|false]" // which pflag writes after each switch
		list := strings.ReplaceAll(flags.FlagUsagesWrapped(100), optionalValue, strings.Repeat(" ", len(optionalValue)))
		fmt.Fprintf(std.out, "%s\n\nFlags:\n%s", help, list)
	}
	return flags
}

// parseFlags reads flags from anywhere in args, leaving the other arguments in flags.Args.
func parseFlags(flags *pflag.FlagSet, args []string) error {
	if err := flags.Parse(args); err != nil {
		return fmt.Errorf("%w; see mtensor %s --help", err, flags.Name())
	}
	return nil
}

func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("mtensor %s, %s, %s/%s", release, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
