package exercise

import (
	"fmt"
	"strconv"
	"strings"
)

// dice draw the numbers of a variant. They are SplitMix64, written out here, and all that is made from them
// uses whole numbers only, so that a seed gives the same variant on every platform and in every release.
type dice struct{ state uint64 }

func (d *dice) next() uint64 {
	d.state += 0x9e3779b97f4a7c15
	z := d.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// roll returns a number from least to most.
func (d *dice) roll(least, most int) int { return least + int(d.next()%uint64(most-least+1)) }

func (d *dice) oneOf(options ...string) string { return options[d.roll(0, len(options)-1)] }

// letters are the unknowns of a pattern, in order.
const letters = "uvwpq"

// shuffled numbers the unknowns of a pattern at random.
func (d *dice) shuffled(pattern string) string {
	places := each(strings.Count(pattern, ";")+1, func(i int) int { return i })
	for i := len(places) - 1; i > 0; i-- {
		j := d.roll(0, i)
		places[i], places[j] = places[j], places[i]
	}
	return numbered(pattern, places...)
}

// numbered turns a pattern, whose rows are separated by semicolons, into equations.
// The i-th letter becomes the unknown places[i], and its row moves with it.
func numbered(pattern string, places ...int) string {
	var names []string
	for i, place := range places {
		names = append(names, letters[i:i+1], "x"+strconv.Itoa(place+1))
	}
	rows := make([]string, len(places))
	for i, row := range strings.Split(strings.NewReplacer(names...).Replace(pattern), "; ") {
		rows[places[i]] = row
	}
	return strings.Join(rows, "; ")
}

// pair writes a vector of two whole numbers.
func pair(a, b int) string { return fmt.Sprintf("%d; %d", a, b) }
