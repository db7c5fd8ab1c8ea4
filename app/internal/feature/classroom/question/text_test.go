package question

import (
	"strings"
	"testing"
)

func TestTeacherText(t *testing.T) {
	for text, want := range map[string]string{
		`Solve $\mathcal{A}x^{m-1} \ge b$.`: "<mi>𝒜</mi><msup><mi>x</mi>",
		`$x \leq \frac{1}{2}$`:              "<mo>≤</mo><mfrac>",
		"$5, or $x$":                        "$5, or <span",
		"$5 or $6, $5-$6, *a*, $$":          ">$5 or $6, $5-$6, *a*, $$<",
		`$\input{x}$ and $x^$`:              `>$\input{x}$ and $x^$<`,
		`$\text{<b>}$ <i>`:                  "&lt;b&gt;</mtext>",
		"$" + strings.Repeat("{", 200) + strings.Repeat("}", 200) + "$": ">${{",
	} {
		var out strings.Builder
		err := TeacherText(text).Render(&out)
		if err != nil || !strings.Contains(out.String(), want) || strings.Contains(out.String(), "<i>") {
			t.Errorf("%s became %s", text, out.String())
		}
	}
}
