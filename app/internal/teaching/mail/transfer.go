package mail

import (
	"encoding/base64"
	"strings"
)

// deepestNesting is how many levels of base64 are decoded: a file in a mail that was forwarded as a file, and so on.
const deepestNesting = 4

// decodeTransfer decodes the base64 parts of a text, and joins the lines that quoted-printable has broken.
func decodeTransfer(text string, depth int) string {
	text = strings.ReplaceAll(text, "\x00", "") // what is left of UTF-16 is the ASCII of a link
	var decoded, plain strings.Builder
	endPlain := func() {
		decoded.WriteString(joinSoftBreaks(plain.String()))
		plain.Reset()
	}
	announced := false // a header has said that the next body is in base64
	for text != "" {
		var line string
		line, text = cutLine(text)
		plain.WriteString(line)
		switch {
		case announcesBase64(line):
			announced = depth > 0
		case announced && strings.TrimSpace(line) == "": // the end of the headers
			announced = false
			var body string
			body, text = cutBase64(text)
			endPlain()
			decoded.WriteString(decodeTransfer(body, depth-1) + "\n")
		}
	}
	endPlain()
	return decoded.String()
}

// cutLine returns the first line, with its end, and the rest.
func cutLine(text string) (line, rest string) {
	end := strings.IndexAny(text, "\r\n")
	switch {
	case end < 0:
		return text, ""
	case strings.HasPrefix(text[end:], "\r\n"):
		end++
	}
	return text[:end+1], text[end+1:]
}

func announcesBase64(line string) bool {
	name, value, _ := strings.Cut(line, ":")
	return strings.EqualFold(name, "Content-Transfer-Encoding") &&
		strings.HasPrefix(strings.ToLower(strings.TrimSpace(value)), "base64")
}

// cutBase64 decodes the lines of base64 with which a text begins, and returns the rest.
func cutBase64(text string) (body, rest string) {
	const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	var encoded strings.Builder
	for text != "" {
		line, after := cutLine(text)
		line = strings.TrimRight(strings.TrimSpace(line), "=")
		if strings.Trim(line, alphabet) != "" {
			break
		}
		encoded.WriteString(line)
		text = after
	}
	// Of a body that was cut off, this gives what there is. A link in it then reports its own damage.
	data, _ := base64.RawStdEncoding.DecodeString(encoded.String())
	return string(data), text
}

// joinSoftBreaks removes the line breaks of quoted-printable. Without its header, that shows by the =3D of a link.
func joinSoftBreaks(text string) string {
	if !strings.Contains(text, "=3D") && !strings.Contains(strings.ToLower(text), "quoted-printable") {
		return text
	}
	var joined strings.Builder
	for text != "" {
		var line string
		line, text = cutLine(text)
		// A server may have padded the line with spaces.
		if start, isBroken := strings.CutSuffix(strings.TrimRight(line, " \t\r\n"), "="); isBroken {
			line = start
		}
		joined.WriteString(line)
	}
	return joined.String()
}
