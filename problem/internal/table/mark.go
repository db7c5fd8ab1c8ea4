package table

import (
	"cmp"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
)

// sniffMark looks for a cell that shows the decimal mark. One such as 1,250 does not.
func (d *dialect) sniffMark(data []headLine) error {
	if answer := d.reading.Assume[guess.DecimalMark]; answer != "" {
		d.setMark(markNamed(answer))
		return nil
	}
	var doubt error
	for _, line := range data {
		for _, cell := range d.split(line.text) {
			mark, sure := d.markOf(string(unquote(cell)))
			if sure {
				d.setMark(mark)
				return nil
			}
			if mark != 0 && doubt == nil {
				doubt = fault.Place(line.number, 0, ambiguous(string(cell)))
			}
		}
	}
	return doubt
}

func markNamed(name string) number.Mark {
	if name == "comma" {
		return number.Comma
	}
	return number.Point
}

func (d *dialect) setMark(mark number.Mark) {
	d.mark = mark
	if mark == number.Comma || d.reading.Assume[guess.DecimalMark] != "" {
		d.reading.Choose(guess.DecimalMark, "comma", "point")
	}
}

func ambiguous(cell string) error {
	cause := fault.Quote(cell) + " is ambiguous: its mark may come before decimals, or between thousands"
	return guess.Ask(0, cause, guess.DecimalMark, "comma", "point")
}

// markOf returns the last mark in a number, or 0, and whether that has to be the decimal mark.
func (d *dialect) markOf(cell string) (mark number.Mark, sure bool) {
	at := strings.LastIndexAny(cell, ".,")
	if at < 0 {
		return 0, false
	}
	mark = number.Mark(cell[at])
	if _, err := number.Cell([]byte(ungroup(cell, mark)), mark); err != nil {
		return 0, false
	}
	// Points between thousands belong with semicolons between cells.
	return mark, ungroup(cell, other(mark)) == cell || mark == number.Point && d.separator != ';'
}

func other(mark number.Mark) number.Mark { return number.Point + number.Comma - mark }

// ungroup removes the marks between the thousands of a number. If they are not in threes, it changes nothing.
func ungroup(cell string, mark number.Mark) string {
	if !strings.ContainsAny(cell, ".,' ’\u00a0\u202f\u2009") {
		return cell
	}
	whole, decimals, hasDecimals := strings.Cut(number.Normalize(cell), string(mark))
	digits := strings.TrimLeft(whole, "+-")
	spaced := strings.NewReplacer(string(other(mark)), " ", "'", " ", "’", " ").Replace(digits)
	groups := strings.Split(spaced, " ")
	for i, group := range groups {
		if !isGroup(group, i == 0) {
			return cell
		}
	}
	if len(groups) == 1 {
		return cell
	}
	plain := whole[:len(whole)-len(digits)] + strings.Join(groups, "")
	if hasDecimals {
		plain += string(mark) + decimals
	}
	return plain
}

// isGroup reports whether digits can stand between marks for thousands, or before the first.
func isGroup(digits string, first bool) bool {
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return false
	}
	if first {
		return len(digits) <= 3 && digits[0] != '0'
	}
	return len(digits) == 3
}

// noMark, being a digit, lets only whole numbers through.
const noMark number.Mark = '0'

// value reads a cell.
func (d *dialect) value(cell []byte) (float64, error) {
	if v, err := d.reading.Ledger.Decimal(cell, cmp.Or(d.mark, noMark)); err == nil {
		return v, nil
	}
	text := string(unquote(cell))
	shown, sure := d.markOf(text)
	switch {
	case shown == 0, shown == d.mark:
	case d.mark == 0 && sure:
		d.setMark(shown)
	case sure && (d.reading.Assume[guess.DecimalMark] == "" || ungroup(text, d.mark) == text):
		return 0, fault.New("%s has %q as its decimal mark, but the table is read with %q",
			fault.Quote(text), rune(shown), rune(d.mark))
	case d.reading.Assume[guess.DecimalMark] == "":
		return 0, ambiguous(text)
	}
	mark := cmp.Or(d.mark, number.Point)
	return d.reading.Ledger.Cell([]byte(ungroup(text, mark)), mark)
}
