package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
)

// HeadSize is how much of a file is looked at to tell its encoding, format and separators.
const HeadSize = 1 << 16

// Text is a file as UTF-8, with no byte-order mark and with \n to end each line.
type Text struct {
	*bufio.Reader
	// Line is the number of the line that Next returned last.
	Line int
	// Size is the length of the file in bytes, or −1 if that is unknown.
	Size int64

	reading *Reading
	long    []byte
	err     error
}

// Buffered returns a reader that can peek at the head of a file of that size, or −1.
func Buffered(in io.Reader, size int64) *bufio.Reader {
	const growth = 3 // decoding turns a byte into at most three
	if size < 0 {
		size = HeadSize
	}
	return bufio.NewReaderSize(in, int(min(growth*size+1, HeadSize)))
}

// Peek returns the head of what is left in a reader from Buffered. The error is nil unless reading failed.
func Peek(in *bufio.Reader) ([]byte, error) {
	head, err := in.Peek(in.Size())
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// Decode finds the encoding of a text file.
func Decode(r *Reading, in *bufio.Reader, size int64) *Text {
	head, _ := Peek(in) // a failure comes again on reading
	name, mark := markedEncoding(head)
	// Text in another encoding is almost never valid UTF-8, so UTF-8 is no guess.
	if likely := likelyEncoding(head); mark == 0 && (r.Assume[guess.Encoding] != "" || likely != "utf-8") {
		name = r.Choose(guess.Encoding, likely, "utf-8", "windows-1252")
	}
	_, _ = in.Discard(mark) // peeked already
	var decoded io.Reader = in
	if decoder := decoderFor(name); decoder != nil {
		decoded = transform.NewReader(in, decoder)
	}
	return &Text{Reader: Buffered(&cleaner{in: decoded, last: '\n'}, size), Size: size, reading: r}
}

func markedEncoding(head []byte) (name string, mark int) {
	for _, m := range [...][2]string{
		{"\xef\xbb\xbf", "utf-8"}, {"\xff\xfe\x00\x00", "utf-32le"}, {"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
	} {
		if bytes.HasPrefix(head, []byte(m[0])) {
			return m[1], len(m[0])
		}
	}
	return "utf-8", 0
}

// likelyEncoding tells UTF-16 by the zero bytes that it gives to ASCII characters.
func likelyEncoding(head []byte) string {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	for cut := 0; len(head) >= HeadSize-3 && cut < 3 && !utf8.Valid(head); cut++ {
		head = head[:len(head)-1] // the head may end inside a character
	}
	switch {
	case zeros[1] > len(head)/4:
		return "utf-16le"
	case zeros[0] > len(head)/4:
		return "utf-16be"
	case utf8.Valid(head):
		return "utf-8"
	}
	return "windows-1252"
}

func decoderFor(name string) transform.Transformer {
	switch name {
	case "utf-16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	case "utf-16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder()
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder()
	case "windows-1252":
		return charmap.Windows1252.NewDecoder()
	}
	return nil
}

// Head returns the first lines of what is left, without reading past them.
func (t *Text) Head() string {
	head, _ := Peek(t.Reader)
	if end := bytes.LastIndexByte(head, '\n'); len(head) == HeadSize && end > 0 {
		head = head[:end]
	}
	return string(head)
}

// Next returns the next line without its end, valid until the next call. When ok is false, see Err.
func (t *Text) Next() (line []byte, ok bool) {
	line, err := t.ReadSlice('\n')
	if err == nil {
		t.Line++
		return line[:len(line)-1], true
	}
	t.long = append(t.long[:0], line...)
	for errors.Is(err, bufio.ErrBufferFull) {
		err = t.reading.Hold(2*int64(len(t.long)), "one line")
		if err == nil {
			line, err = t.ReadSlice('\n')
			t.long = append(t.long, line...)
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		t.err = fault.Place(t.Line+1, 0, err)
	}
	if t.err != nil || len(t.long) == 0 {
		return nil, false
	}
	t.Line++
	return bytes.TrimSuffix(t.long, []byte("\n")), true
}

// Err returns what stopped Next, or nil for the end of the text.
func (t *Text) Err() error { return t.err }

// All returns the rest of the text, for a reader that takes some cost in bytes for each byte of it.
func (t *Text) All(cost int64) (string, error) {
	data, err := t.reading.ReadAll(t, cost, "this text, once read,")
	return string(data), err
}

// ReadAll reads to the end, within the limit on memory at some cost for each byte.
func (r *Reading) ReadAll(in io.Reader, cost int64, what string) ([]byte, error) {
	var data bytes.Buffer
	for {
		const piece = 1 << 20
		_, err := io.CopyN(&data, in, piece)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if tooLarge := r.Hold(cost*int64(data.Len()), what); tooLarge != nil || err != nil {
			return data.Bytes(), tooLarge
		}
	}
}
