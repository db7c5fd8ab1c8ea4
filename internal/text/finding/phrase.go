package finding

import (
	"fmt"
	"slices"
	"strconv"
)

// phrase is a run of spans. The functions of this file make the phrases from which sentences are built.
type phrase []Span

func join(phrases ...phrase) phrase { return slices.Concat(phrases...) }

// prose is words. Write the tensor as 𝒜 and an apostrophe as ’: plain text gets A and ' in their place.
func prose(text string) phrase { return phrase{{Role: Prose, Text: text}} }

// formula is mathematics with no unknown's name in it, written as for prose.
func formula(text string) phrase { return phrase{{Role: Formula, Text: text}} }

// either chooses between two wordings.
func either(condition bool, yes, no string) phrase {
	if condition {
		return prose(yes)
	}
	return prose(no)
}

// numeral is a number that is already written: "1.5e-400", "-1/3".
func numeral(text string) phrase { return phrase{{Role: Number, Text: text}} }

// number has as many digits as tell v from every other float64.
func number(v float64) phrase { return rounded(v, -1) }

// rounded has so many significant digits.
func rounded(v float64, digits int) phrase { return numeral(strconv.FormatFloat(v, 'g', digits, 64)) }

// value is a number of another type, such as a wide.Float.
func value(v fmt.Stringer) phrase { return numeral(v.String()) }

// whole is an integer, such as the number of a step.
func whole(n int) phrase { return numeral(strconv.Itoa(n)) }

// position is the number by which a user knows a row or a column.
func position(i int) phrase { return whole(i + 1) }

// counted is a number of things: "1 entry", "1,200 entries".
func counted(n int, one, many string) phrase { return prose(Count(n, one, many)) }

// unknown is the name of an unknown.
func unknown(i int) phrase { return phrase{{Role: Unknown, Index: []int{i}}} }

// unknowns lists the first few of some unknowns: "x1, x2 and x5".
func unknowns(members []int32) phrase {
	const most = 6
	var items []phrase
	for _, i := range members[:min(len(members), most)] {
		items = append(items, unknown(int(i)))
	}
	if len(members) > most {
		items[most-1] = join(whole(len(members)-most+1), prose(" others"))
	}
	return list(items)
}

// list puts commas and a last "and" between items.
func list(items []phrase) phrase {
	var all phrase
	for k, item := range items {
		if k > 0 {
			all = append(all, either(k == len(items)-1, " and ", ", ")...)
		}
		all = append(all, item...)
	}
	return all
}

// entry is an entry of a vector, a matrix or the tensor: b2, P(1,2), a(1,1,2).
func entry(of string, index ...int) phrase {
	return phrase{{Role: Entry, Text: of, Index: slices.Clone(index)}}
}

func entryOfB(row int) phrase { return entry("b", row) }

// equals is "name = v".
func equals(name phrase, v float64) phrase { return join(name, prose(" = "), number(v)) }

// power is an exponent, or nothing for 1.
func power(degree int) phrase { return formula(Exponent(degree)) }

// image is the left side of the equation, 𝒜x^degree. The degree is the tensor's order less 1.
func image(degree int) phrase { return formula("𝒜x" + Exponent(degree)) }
