package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/number"
)

// isTuple reports whether a text looks like (2,1), which must not pass for 2.1.
func isTuple(text string) bool {
	inside, opened := strings.CutPrefix(text, "(")
	inside, closed := strings.CutSuffix(inside, ")")
	return opened && closed && strings.Contains(inside, ",") && !strings.ContainsAny(inside, "()")
}

// bare takes "x ≈ 1.41…" down to its number.
func bare(text string) string {
	text = strings.NewReplacer("≈", "=", "~", "=", "…", "...").Replace(text)
	text = strings.TrimSpace(number.Normalize(text[strings.LastIndex(text, "=")+1:]))
	return strings.TrimSuffix(text, "...")
}

// Read returns the number in a field, or under Pick the place of its choice. A field holds
// one number, so a comma is a decimal mark, unless it may well be grouping thousands.
func (p Part) Read(text string) (float64, error) {
	if p.Rule == Pick {
		i := slices.IndexFunc(p.Choices, func(c Choice) bool { return c.ID == text })
		if i < 0 {
			return 0, errors.New("choose an answer")
		}
		return float64(i), nil
	}
	text = bare(text)
	switch {
	case text == "":
		return 0, errors.New("type a number")
	case isTuple(text):
		return 0, errors.New("this looks like a vector; type one number in each field")
	case number.InThousands(text) && (p.Rule == Exact || strings.HasSuffix(text, "000")):
		return 0, fmt.Errorf("%s could mean %s or %s; type the one you mean",
			text, strings.ReplaceAll(text, ",", "."), strings.ReplaceAll(text, ",", ""))
	case number.InThousands(text):
		return number.Cell([]byte(text), number.Comma)
	}
	return number.Parse(text, number.Comma)
}

// Echo says how a field was read, if that is not plain from its text.
func (p Part) Echo(text string) string {
	v, err := p.Read(text)
	_, errDecimal := number.Decimal([]byte(strings.TrimSpace(text)), number.Point)
	isPlain := errDecimal == nil
	if err != nil || isPlain || p.Rule == Pick {
		return ""
	}
	return "read as " + num(v)
}

// Show writes the answer to a part for a reader.
func (p Part) Show(texts []string) string {
	shown := each(len(texts), func(i int) string {
		v, err := p.Read(texts[i])
		switch {
		case err != nil:
			return "?"
		case p.Rule != Pick:
			return num(v)
		case len(texts) > 1:
			return p.Labels[i] + ": " + p.Choices[int(v)].Title
		}
		return p.Choices[int(v)].Title
	})
	if p.Rule == Pick || len(shown) == 1 {
		return strings.Join(shown, "; ")
	}
	var rows []string
	for row := range slices.Chunk(shown, cmp.Or(p.Columns, len(shown))) {
		rows = append(rows, "("+strings.Join(row, ", ")+")")
	}
	return strings.Join(rows, ", ")
}
