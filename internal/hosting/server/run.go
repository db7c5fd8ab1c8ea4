package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"time"
)

// DefaultAddr is reachable from this machine only.
const DefaultAddr = "127.0.0.1:8080"

const (
	readTimeout   = 10 * time.Second
	writeTimeout  = 5 * time.Minute // the largest file at about 60 kbit/s
	idleTimeout   = 2 * time.Minute
	shutdownGrace = 5 * time.Second
)

// Listen opens the address HOST:PORT. Port 0 picks a free one.
func Listen(ctx context.Context, addr string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another HOST:PORT with --addr, such as 127.0.0.1:8081", err)
	}
	return listener, nil
}

// Serve prints the page's address and serves until ctx ends. It then gives the
// downloads in progress a few seconds to finish.
func Serve(ctx context.Context, listener net.Listener, h http.Handler, out io.Writer) error {
	srv := &http.Server{
		Handler:           h,
		ReadHeaderTimeout: readTimeout,
		ReadTimeout:       readTimeout,
		WriteTimeout:      writeTimeout,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    64 << 10,
	}
	fmt.Fprintln(out, announcement(listener.Addr()))
	failed := make(chan error, 1)
	go func() { failed <- srv.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	err := srv.Shutdown(grace)
	if errors.Is(err, context.DeadlineExceeded) {
		return srv.Close()
	}
	return err
}

func announcement(addr net.Addr) string {
	if tcp, ok := addr.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		const format = "Serving http://localhost:%d/ and to other machines on the same port (Ctrl-C stops)"
		return fmt.Sprintf(format, tcp.Port)
	}
	return fmt.Sprintf("Serving http://%s/ (Ctrl-C stops)", addr)
}
