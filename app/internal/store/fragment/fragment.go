// Package fragment packs data into the part of a link after the #,
// so that it survives a mail program or says that it did not.
//
// A fragment is KIND=1 followed by unpadded base64url of
//
//	length of the rest (uvarint) | CRC-32 of KIND, a zero byte and the data (big-endian) | the data under DEFLATE
//
// where 1 is the version of this layout. A last character x keeps a link from ending in - or _,
// which mail programs take for punctuation. Links are a stored format: the layout never changes within a version.
package fragment

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"net/url"
	"strings"
	"unicode"
)

// MaxSize is the most data that a fragment holds, in bytes.
const MaxSize = 8 << 20

const (
	version    = '1'
	terminator = "x"
)

// The ways in which a fragment can be refused, in words for its reader.
var (
	ErrCutOff = errors.New("the link is cut off, as mail programs sometimes do to long links; " +
		"copy the whole of it, or ask for it again")
	ErrDamaged  = errors.New("the link was changed on its way here; copy it again, or ask for a new one")
	ErrVersion  = errors.New("the link is damaged, or was made by a newer mtensor; reload the page to get the latest")
	ErrTooLarge = errors.New("a link holds at most 8 MB, and this is more; use a file instead")
	ErrKind     = errors.New("the link is of another kind")
)

// Encode returns the fragment, without its #, that holds data. The kind is a short word that says what the data is.
func Encode(kind string, data []byte) (string, error) {
	if len(data) > MaxSize {
		return "", ErrTooLarge
	}
	body := bytes.NewBuffer(binary.BigEndian.AppendUint32(nil, checksum(kind, data)))
	deflater, err := flate.NewWriter(body, flate.BestCompression)
	if err != nil {
		return "", err
	}
	_, err = deflater.Write(data)
	if err := errors.Join(err, deflater.Close()); err != nil {
		return "", err
	}
	packed := append(binary.AppendUvarint(nil, uint64(body.Len())), body.Bytes()...)
	return kind + "=" + string(version) + base64.RawURLEncoding.EncodeToString(packed) + terminator, nil
}

// Kind returns the word before the = of a fragment, or all of a fragment that has none. A leading # is ignored.
func Kind(fragment string) string {
	kind, _, _ := strings.Cut(strings.TrimPrefix(fragment, "#"), "=")
	return kind
}

// Decode returns the data of a fragment of the given kind. It ignores a leading #, line breaks and
// quote marks put in by a mail program, and whatever follows the end. Its errors are those of this package.
func Decode(kind, fragment string) ([]byte, error) {
	if Kind(fragment) != kind {
		return nil, ErrKind
	}
	_, text, _ := strings.Cut(fragment, "=")
	text = payload(text)
	if text == "" {
		return nil, ErrCutOff
	}
	if text[0] != version {
		return nil, ErrVersion
	}
	body, err := unpack(text[1:])
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(body[crc32.Size:])), MaxSize+1))
	switch {
	case len(data) > MaxSize:
		return nil, ErrTooLarge
	case err != nil || checksum(kind, data) != binary.BigEndian.Uint32(body):
		return nil, ErrDamaged
	}
	return data, nil
}

// payload returns the leading base64url characters of text, joined across wrapped lines.
func payload(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		text = plain
	}
	var kept strings.Builder
	for _, r := range text {
		switch {
		case r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '_'):
			kept.WriteRune(r)
		case !unicode.IsSpace(r) && r != '>':
			return kept.String()
		}
	}
	return kept.String()
}

// unpack decodes as much of text as its leading length asks for.
func unpack(text string) ([]byte, error) {
	const headLength = 8 // six bytes: more than any length takes, less than any fragment
	if len(text) < headLength {
		return nil, ErrCutOff
	}
	head, err := base64.RawURLEncoding.DecodeString(text[:headLength])
	length, used := binary.Uvarint(head)
	if err != nil || used <= 0 || length < crc32.Size || length > 2*MaxSize {
		return nil, ErrDamaged
	}
	end := base64.RawURLEncoding.EncodedLen(used + int(length))
	if len(text) < end {
		return nil, ErrCutOff
	}
	packed, err := base64.RawURLEncoding.DecodeString(text[:end])
	if err != nil {
		return nil, ErrDamaged
	}
	return packed[used:], nil
}

func checksum(kind string, data []byte) uint32 {
	return crc32.Update(crc32.ChecksumIEEE([]byte(kind+"\x00")), crc32.IEEETable, data)
}
