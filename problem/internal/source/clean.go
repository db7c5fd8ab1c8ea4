package source

import (
	"bytes"
	"io"

	"example.com/mtensor/internal/text/fault"
)

const (
	escape = 0x1b
	ctrlZ  = 0x1a
)

// cleaner turns \r\n and \r into \n, and drops what comes along when text is copied: a terminal's colour codes,
// Markdown's code fences, and the Ctrl-Z that ends a DOS file. Lines keep their numbers.
// It stops after a zero byte, which no text has, and repeats its first error.
type cleaner struct {
	in       io.Reader
	last     byte // the byte before the next one
	dropping byte // the byte that began what is being dropped, or 0
	ticks    int  // of a fence so far
	err      error
}

func (c *cleaner) Read(p []byte) (n int, err error) {
	for n == 0 && c.err == nil && len(p) > 0 {
		n, c.err = c.in.Read(p)
		if zero := bytes.IndexByte(p[:n], 0); zero >= 0 {
			n, c.err = zero+1, fault.New("the text runs into binary data; is the file damaged?")
		}
		switch {
		case n == 0:
		case c.last != '\r' && c.dropping == 0 && isClean(p[:n]):
			c.last = p[n-1]
		default:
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

// rewrite cleans p in place, and returns its new length.
func (c *cleaner) rewrite(p []byte) int {
	kept := p[:0]
	for _, b := range p {
		last := c.last
		c.last = b
		switch {
		case b == '\n' && last == '\r', b == ctrlZ:
		case b == '\n', b == '\r':
			kept, c.dropping = append(kept, '\n'), 0
		case c.continuesDropped(b):
		case b == escape, b == '`' && (last == '\n' || last == '\r'):
			c.dropping, c.ticks = b, 1
		default:
			kept, c.dropping = append(kept, b), 0
		}
	}
	return len(kept)
}

// continuesDropped takes the next byte of a colour code or a fence, and reports whether it was one.
func (c *cleaner) continuesDropped(b byte) bool {
	const fenceTicks = 3
	isLetter := 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
	switch {
	case c.dropping == escape:
		if isLetter { // it ends the code
			c.dropping = 0
		}
		return true
	case c.dropping == '`' && b == '`':
		c.ticks++
		return true
	}
	return c.dropping == '`' && isLetter && c.ticks >= fenceTicks // the name of a language
}
