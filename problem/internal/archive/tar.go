package archive

import (
	"bytes"
	"cmp"
	"io"
	"path"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

// A tar archive is a run of headers, each followed by its file, all padded to whole blocks.
// Package archive/tar would add more to the page than the few fields that are needed here.
const (
	blockSize  = 512
	maxTarName = 1 << 16
)

// tarHeader is one block.
type tarHeader []byte

func (h tarHeader) text(start, length int) string {
	text, _, _ := bytes.Cut(h[start:start+length], []byte{0})
	return string(text)
}

func (h tarHeader) octal(start, length int) (int64, bool) {
	n, err := strconv.ParseUint(strings.Trim(h.text(start, length), " "), 8, 63)
	return int64(n), err == nil
}

func (h tarHeader) size() (int64, bool) { return h.octal(124, 12) }

func (h tarHeader) kind() byte { return h[156] }

func (h tarHeader) name() string {
	if isPOSIX := string(h[257:263]) == "ustar\x00"; isPOSIX {
		return path.Join(h.text(345, 155), h.text(0, 100))
	}
	return path.Clean(h.text(0, 100))
}

// isSound checks the sum of the header's bytes, in which those of the sum itself count as spaces.
func (h tarHeader) isSound() bool {
	const start, length = 148, 8
	sum := int64(length * ' ')
	for i, c := range h {
		if i < start || i >= start+length {
			sum += int64(c)
		}
	}
	stated, ok := h.octal(start, length)
	return ok && stated == sum
}

// IsTar reports whether a file starts with the header of a tar archive.
func IsTar(head []byte) bool { return len(head) >= blockSize && tarHeader(head[:blockSize]).isSound() }

// Tar lists the ordinary files of a tar archive.
func Tar(in *io.SectionReader) ([]Member, error) {
	var members []Member
	header, longName := make(tarHeader, blockSize), ""
	for offset, count := int64(0), 0; offset < in.Size(); count++ {
		if count > 2*maxMembers { // each file may have a second header for its name
			return nil, tooManyMembers()
		}
		if _, err := in.ReadAt(header, offset); err != nil {
			return nil, source.Damaged(err)
		}
		if header[0] == 0 { // the archive ends with blocks of zeros
			break
		}
		offset += blockSize
		size, ok := header.size()
		switch {
		case !ok || !header.isSound():
			return nil, fault.New("the archive is damaged at byte %d", offset-blockSize)
		case size > in.Size()-offset:
			return nil, source.Damaged(io.ErrUnexpectedEOF)
		}
		data := io.NewSectionReader(in, offset, size)
		offset += (size + blockSize - 1) / blockSize * blockSize

		if header.kind() == '0' || header.kind() == 0 {
			open := func() (io.Reader, error) { return io.NewSectionReader(data, 0, size), nil }
			members = append(members, Member{cmp.Or(longName, header.name()), open})
		}
		longName = nameOfNext(header.kind(), data)
	}
	return members, nil
}

// nameOfNext returns the name that a GNU or PAX header gives to the file after it, or "".
func nameOfNext(kind byte, data io.Reader) string {
	if kind != 'L' && kind != 'x' {
		return ""
	}
	text, _ := io.ReadAll(io.LimitReader(data, maxTarName)) // without it, the short name serves
	if kind == 'L' {
		return strings.TrimRight(string(text), "\x00")
	}
	_, name, _ := strings.Cut(string(text), " path=")
	name, _, _ = strings.Cut(name, "\n")
	return name
}
