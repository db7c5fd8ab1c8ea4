// Command build makes the site and the release binary, or serves a fresh build.
//
//	go run ./cmd/build -serve [-addr 127.0.0.1:8080] [-debug]
//	go run ./cmd/build -o DIR [-cross darwin/arm64,windows/amd64] [-debug]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"example.com/mtensor/app"
	"example.com/mtensor/internal/hosting/server"
	"example.com/mtensor/internal/hosting/site"
	"example.com/mtensor/static"
)

type options struct {
	serve, debug     bool
	addr, dir, cross string
}

func main() {
	opt, err := parse(os.Args[1:], os.Stderr)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return
	case err != nil:
		os.Exit(2)
	}
	if err := run(opt); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

// parse reads the arguments. If they are wrong, it says why and lists the flags.
func parse(args []string, complaints io.Writer) (opt options, err error) {
	flags := flag.NewFlagSet("build", flag.ContinueOnError)
	flags.SetOutput(complaints)
	flags.BoolVar(&opt.serve, "serve", false, "build the site and serve it")
	flags.StringVar(&opt.addr, "addr", server.DefaultAddr, "with -serve, listen on `HOST:PORT`")
	flags.StringVar(&opt.dir, "o", "", "write `DIR`/site, and DIR/mtensor with the site inside")
	flags.StringVar(&opt.cross, "cross", "",
		"with -o, also build the command for these `platforms`, such as darwin/arm64,windows/amd64")
	flags.BoolVar(&opt.debug, "debug", false, "do not rewrite the wasm: keep its line numbers and symbols")
	if err := flags.Parse(args); err != nil {
		return opt, err
	}
	if err = opt.check(flags.Args()); err != nil {
		fmt.Fprintln(complaints, "build:", err)
		flags.Usage()
	}
	return opt, err
}

func (opt options) check(args []string) error {
	switch {
	case len(args) > 0:
		return fmt.Errorf("unexpected argument %q", args[0])
	case opt.serve == (opt.dir != ""):
		return errors.New("give either -serve or -o DIR")
	case opt.serve && opt.cross != "":
		return errors.New("-cross goes with -o DIR")
	}
	return nil
}

func run(opt options) error {
	if opt.serve {
		return serve(context.Background(), opt)
	}
	return writeRelease(context.Background(), opt)
}

func buildSite(ctx context.Context, opt site.Options) (site.Toolchain, site.Bundle, error) {
	fmt.Fprintln(os.Stderr, "Compiling the page; the first build also downloads a Go toolchain.")
	toolchain, err := site.FindToolchain(ctx, os.Stderr)
	if err != nil {
		return toolchain, nil, err
	}
	index, err := app.Index()
	if err != nil {
		return toolchain, nil, fmt.Errorf("rendering index.html: %w", err)
	}
	bundle, err := site.Build(ctx, toolchain, static.Files, index, opt)
	return toolchain, bundle, err
}

func serve(ctx context.Context, opt options) error {
	listener, err := server.Listen(ctx, opt.addr) // first, so that a busy port is known before the wait
	if err != nil {
		return err
	}
	defer listener.Close()
	_, bundle, err := buildSite(ctx, site.Options{Debug: opt.debug})
	if err != nil {
		return err
	}
	release, err := site.NewRelease(bundle, site.Quick)
	if err != nil {
		return err
	}
	handler, err := server.Handler(release.Files.FS())
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	return server.Serve(ctx, listener, handler, os.Stdout)
}
