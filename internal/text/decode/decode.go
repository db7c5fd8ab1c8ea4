// Package decode turns a small text file that is held whole, such as a spreadsheet's export, into a string.
package decode

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// IsWorkbook reports whether a file begins as a spreadsheet's own formats do, and so is no text.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

// Text returns a file as UTF-8 with \n at the end of each line. What is not Unicode is taken for Windows-1252.
func Text(data []byte) string {
	text := string(data)
	firstZero := bytes.IndexByte(data, 0) // UTF-16 gives a zero byte to each ASCII character
	decoder := charmap.Windows1252.NewDecoder()
	switch {
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"), strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		decoder = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder()
	case strings.HasPrefix(text, "\xff\xfe"), strings.HasPrefix(text, "\xfe\xff"), firstZero == 1:
		decoder = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case firstZero == 0:
		decoder = unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	case utf8.Valid(data), hasUTF8Letters(text):
		decoder = unicode.UTF8.NewDecoder()
	}
	text, _ = decoder.String(text) // each of them replaces what it cannot read
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\x00", "", "\x1a", "").Replace(text)
}

// hasUTF8Letters tells UTF-8 with a stray byte from Windows-1252, in which a valid pair of bytes is rare.
func hasUTF8Letters(text string) bool {
	valid, invalid := 0, 0
	for _, r := range text {
		switch {
		case r == utf8.RuneError:
			invalid++
		case r >= utf8.RuneSelf:
			valid++
		}
	}
	return valid >= invalid
}
