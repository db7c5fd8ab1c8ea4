package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"example.com/mtensor/internal/hosting/server"
)

// In the source tree the folder holds only absent.txt. For a release, cmd/build lays the built site over it.
//
//go:embed site
var embedded embed.FS

const serveHelp = `Usage: mtensor serve [flags]

Serve the page until interrupted. The server only gives out the page's files:
problems are solved in the visitor's browser and never reach it.

Examples:
  mtensor serve                        for this machine
  mtensor serve --addr 0.0.0.0:8080    for everyone on its network`

func runServe(ctx context.Context, std streams, args []string) error {
	flags := newFlags(std, "serve", serveHelp)
	addr := flags.String("addr", server.DefaultAddr, "listen on `HOST:PORT`; port 0 picks a free one")
	dir := flags.String("site", "", "serve the site built in `DIR` instead of the embedded one")
	if err := parseFlags(flags, args); err != nil {
		return err
	}
	if flags.NArg() > 0 {
		return fmt.Errorf("serve takes only flags, but was given %q; see mtensor serve --help", flags.Arg(0))
	}
	handler, err := siteHandler(*dir)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := server.Listen(ctx, *addr)
	if err != nil {
		return err
	}
	return server.Serve(ctx, listener, handler, std.out)
}

func siteHandler(dir string) (http.Handler, error) {
	if dir != "" {
		handler, err := server.Handler(os.DirFS(dir))
		if err != nil {
			return nil, fmt.Errorf("cannot serve %s: %w; go run ./cmd/build -o DIR builds the site in DIR/site", dir, err)
		}
		return handler, nil
	}
	if advice, err := embedded.ReadFile("site/absent.txt"); err == nil {
		return nil, errors.New(strings.TrimSpace(string(advice)))
	}
	site, err := fs.Sub(embedded, "site")
	if err != nil {
		return nil, err
	}
	return server.Handler(site)
}
