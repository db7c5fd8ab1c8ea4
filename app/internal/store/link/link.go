// Package link is the stored form of a document, in links and in saved work.
//
// It is one flat JSON object, such as {"m":"newton","t":"x^2 = 4","v":1}. A field is named by its path in the
// document, or by a letter for the common ones. Fields that this release does not know are kept and written again,
// so a later release adds fields freely, and raises the version only if ignoring them would change the problem.
package link

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/store/fragment"
)

// The kinds of fragment.
const (
	Page      = "p"     // a document on the full page
	Embedded  = "embed" // a document in the compact view
	Equations = "eq"    // equations alone, for writing by hand
)

const (
	// MaxLength is the longest fragment that is made. Every current browser opens an address of this length.
	MaxLength = 60_000
	// maxFields is far more than any document has, and bounds the work of reading one.
	maxFields = 1000
)

// The reasons that a document has no link.
var (
	ErrTooLong = errors.New("this problem is too large for a link")
	ErrFile    = errors.New("this problem is read from a file on your device, which a link cannot reach")
)

var errMalformed = errors.New("it does not hold a problem in a form that this page knows")

// letters gives the short names of fields. They never change.
func letters() map[string]string {
	return map[string]string{
		"version": "v", "source.kind": "k", "source.text": "t",
		"iteration.method": "m", "iteration.p": "p", "iteration.start": "s",
		"iteration.tol": "o", "iteration.max_iter": "n",
		"view.page": "g", "view.editor": "e", "view.tab": "b",
		"view.unknown": "u", "view.step": "i", "view.at_step": "a",
	}
}

const equationsKind = `"` + doc.Equations + `"`

// Marshal returns the stored form.
func Marshal(d doc.Document) []byte {
	f := flatten(d).renamed(letters())
	if string(f["k"]) == equationsKind {
		delete(f, "k")
	}
	return f.encode()
}

// Unmarshal reads the stored form.
func Unmarshal(data []byte) (doc.Document, error) {
	var f fields
	var version int
	if json.Unmarshal(data, &f) != nil || json.Unmarshal(f["v"], &version) != nil {
		return doc.Document{}, errMalformed
	}
	if version > doc.Version {
		const layout = "it was made by a newer mtensor, in version %d of the format; reload the page to get the latest"
		return doc.Document{}, fmt.Errorf(layout, version)
	}
	if f["t"] == nil || len(f) > maxFields {
		return doc.Document{}, errMalformed
	}
	if f["k"] == nil {
		f["k"] = json.RawMessage(equationsKind)
	}
	paths := map[string]string{}
	for path, letter := range letters() {
		if f[path] != nil {
			return doc.Document{}, errMalformed
		}
		paths[letter] = path
	}
	return f.renamed(paths).document()
}

// NeedsFile reports whether a document is of no use without a file that the user chose.
func NeedsFile(d doc.Document) bool { return d.Source.Kind == doc.File }

// Encode returns the fragment of kind Page or Embedded that holds a document. It fails with ErrTooLong or ErrFile.
func Encode(kind string, d doc.Document) (string, error) {
	if NeedsFile(d) {
		return "", ErrFile
	}
	// A text all but never compresses by more than this empirical factor, and trying would hold up the page.
	const bestCompression = 20
	if len(d.Source.Text) > bestCompression*MaxLength {
		return "", ErrTooLong
	}
	text, err := fragment.Encode(kind, Marshal(d))
	if err != nil || len(text) > MaxLength {
		return "", ErrTooLong
	}
	return text, nil
}

// Decode returns the document in a fragment. It fails with fragment.ErrKind if the kind is none of this package's.
func Decode(text string) (doc.Document, error) {
	if equations, ok := strings.CutPrefix(text, Equations+"="); ok {
		if len(equations) > fragment.MaxSize {
			return doc.Document{}, fragment.ErrTooLarge
		}
		return doc.Document{Source: doc.Source{Kind: doc.Equations, Text: unescape(equations)}}, nil
	}
	// Some mail programs percent-encode the equals sign.
	text = strings.NewReplacer("%3D", "=", "%3d", "=").Replace(text)
	kind := fragment.Kind(text)
	if kind != Page && kind != Embedded {
		return doc.Document{}, fragment.ErrKind
	}
	data, err := fragment.Decode(kind, text)
	if err != nil {
		return doc.Document{}, err
	}
	return Unmarshal(data)
}

// unescape decodes a link that may have been written by hand: + is a plus,
// and a stray % is left for the parser to point at.
func unescape(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return strings.ToValidUTF8(decoded, "\uFFFD")
	}
	return text
}
