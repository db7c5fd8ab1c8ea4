package source

import (
	"bytes"
	"io"
)

const (
	escape = 0x1b
	ctrlZ  = 0x1a
)

// cleaner turns \r\n and \r into \n, and drops what comes along when text is copied: a terminal's colour codes,
// Markdown's code fences, and the Ctrl-Z that ends a DOS file. Lines keep their numbers. It repeats its first error.
type cleaner struct {
	in       io.Reader
	last     byte // the byte before the next one
	dropping byte // the byte that began what is being dropped, or 0
	ticks    int  // of a fence so far
	err      error
}

func (c *cleaner) Read(p []byte) (n int, err error) {
	for n == 0 && c.err == nil && len(p) > 0 {
		if n, c.err = c.in.Read(p); n == 0 {
			continue
		}
		if c.last != '\r' && c.dropping == 0 && isClean(p[:n]) {
			c.last = p[n-1]
		} else {
			n = c.rewrite(p[:n])
		}
	}
	return n, c.err
}

func isClean(p []byte) bool {
	for _, c := range [...]byte{'\r', '`', escape, ctrlZ} {
		if bytes.IndexByte(p, c) >= 0 {
			return false
		}
	}
	return true
}

func (c *cleaner) rewrite(p []byte) (n int) {
	for _, b := range p {
		last := c.last
		switch c.last = b; {
		case b == '\n' && last == '\r', b == ctrlZ:
		case b == '\n', b == '\r':
			p[n], c.dropping = '\n', 0
			n++
		case c.dropping == escape && b|0x20-'a' < 26: // a letter ends a colour code
			c.dropping = 0
		case c.dropping == escape, c.dropping == '`' && (b == '`' || b|0x20-'a' < 26 && c.ticks >= 3):
			if b == '`' {
				c.ticks++
			}
		case b == escape, b == '`' && (last == '\n' || last == '\r'):
			c.dropping, c.ticks = b, 1
		default:
			p[n], c.dropping = b, 0
			n++
		}
	}
	return n
}
