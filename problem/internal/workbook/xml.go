package workbook

import (
	"cmp"
	"iter"
	"strconv"
	"strings"
)

// tag is one tag of an XML document, with the text that follows it.
// A workbook needs no more of XML than this, and package encoding/xml would be a large part of the page.
type tag struct {
	name string // without its prefix; that of a closing tag starts with "/"
	// attributes and text are as they stand in the document.
	attributes, text string
	// empty is set for a tag that closes itself.
	empty bool
}

// tags yields the tags of a document. It passes over comments and declarations, and stops where the text does.
func tags(document string) iter.Seq[tag] {
	return func(yield func(tag) bool) {
		_, rest, found := strings.Cut(document, "<")
		for found {
			if comment, ok := strings.CutPrefix(rest, "!--"); ok {
				_, rest, _ = strings.Cut(comment, "-->")
				_, rest, found = strings.Cut(rest, "<")
				continue
			}
			end := endOfTag(rest)
			if end < 0 {
				return
			}
			t := parseTag(rest[:end])
			t.text, rest, found = strings.Cut(rest[end+1:], "<")
			if !yield(t) {
				return
			}
		}
	}
}

// endOfTag returns the place of the first > that is not between quotes, or −1.
func endOfTag(s string) int {
	var quote byte
	for i := range len(s) {
		switch c := s[i]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"', c == '\'':
			quote = c
		case c == '>':
			return i
		}
	}
	return -1
}

func parseTag(inside string) tag {
	var t tag
	t.name, t.empty = strings.CutSuffix(inside, "/")
	if end := strings.IndexAny(t.name, " \t\r\n"); end >= 0 {
		t.name, t.attributes = t.name[:end], t.name[end:]
	}
	if prefix, name, ok := strings.Cut(t.name, ":"); ok {
		t.name = name
		if strings.HasPrefix(prefix, "/") {
			t.name = "/" + name
		}
	}
	return t
}

// attribute returns the value of an attribute, whatever its prefix, or "".
func (t tag) attribute(name string) string {
	rest := t.attributes
	for {
		key, after, _ := strings.Cut(rest, "=")
		after = strings.TrimSpace(after)
		if after == "" {
			return ""
		}
		var value string
		value, rest, _ = strings.Cut(after[1:], after[:1])
		key = strings.TrimSpace(key)
		if key[strings.IndexByte(key, ':')+1:] == name {
			return unescape(value)
		}
	}
}

// unescape replaces XML's entities, such as &amp; and &#8722;, by their characters.
func unescape(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	named := map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}
	pieces := strings.Split(s, "&")
	for k, piece := range pieces[1:] {
		entity, rest, _ := strings.Cut(piece, ";")
		digits, base := strings.TrimPrefix(entity, "#"), 10
		if hex, ok := strings.CutPrefix(entity, "#x"); ok {
			digits, base = hex, 16
		}
		character := named[entity]
		if code, err := strconv.ParseInt(digits, base, 32); err == nil {
			character = string(rune(code))
		}
		pieces[k+1] = cmp.Or(character, "?") + rest
	}
	return strings.Join(pieces, "")
}
