// Package mail finds the page's links in mail, whatever the mail programs and link checkers on the way did to them.
//
// It does not parse MIME, since a teacher may paste any piece of a message, or many messages at once.
// A link has its own length and checksum, so it is enough to find where each begins, and to undo the encodings.
package mail

import (
	"strings"

	"example.com/mtensor/app/internal/store/fragment"
)

// Links returns each fragment of a kind in a text, with whatever follows it up to the next.
// It sees through UTF-16, base64 and quoted-printable mail, and the link checkers that wrap one address in another.
func Links(text, kind string) []string {
	text = decodeTransfer(text, deepestNesting)
	if fragment.Kind(text) == kind {
		text = "#" + strings.TrimPrefix(text, "#")
	}
	text = unwrapProofpoint2(unwrapProofpoint3(text), kind)

	// A checker puts the address into a query, with # and = escaped, and a second checker escapes that again.
	// A * stands for # or % in a link of Proofpoint's whose end is lost.
	mark := "#" + kind + "="
	var spellings []string
	for _, hash := range []string{"#", "%23", "%2523", "*", "%2A", "*23"} {
		for _, equals := range []string{"=", "%3D", "%3d", "%253D", "*3D"} {
			spellings = append(spellings, hash+kind+equals, mark)
		}
	}
	links := strings.Split(strings.NewReplacer(spellings...).Replace(text), mark)[1:]
	for i, rest := range links {
		// The 3D is left of a quoted-printable =3D. A fragment's own text begins with its version, 1.
		links[i] = kind + "=" + strings.TrimPrefix(rest, "3D")
	}
	return links
}
