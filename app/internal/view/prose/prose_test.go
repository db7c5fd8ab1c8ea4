package prose

import (
	"strings"
	"testing"

	g "maragu.dev/gomponents"
)

func markup(t *testing.T, node g.Node) string {
	t.Helper()
	var out strings.Builder
	if err := node.Render(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormulas(t *testing.T) {
	for tex, want := range map[string]string{
		`2.5x_1^2`:           `<mn>2.5</mn><msubsup><mi>x</mi><mn>1</mn><mn>2</mn></msubsup>`,
		`a − b = −c`:         `<mi>a</mi><mo>−</mo><mi>b</mi><mo>=</mo><mo form="prefix">−</mo><mi>c</mi>`,
		`x^{m−1} < 𝒜`:        `<msup><mi>x</mi><mrow><mi>m</mi><mo stretchy="false" lspace="0" rspace="0">−</mo><mn>1</mn></mrow></msup><mo>&lt;</mo><mi>𝒜</mi>`,
		`\frac{1}{\sqrt{y}}`: `<mfrac><mrow><mn>1</mn></mrow><mrow><msqrt><mrow><mi>y</mi></mrow></msqrt></mrow></mfrac>`,
		`\sqrt[3]{18}`:       `<mroot><mrow><mn>18</mn></mrow><mrow><mn>3</mn></mrow></mroot>`,
		`F′`:                 `<mi>F</mi><mo stretchy="false" lspace="0" rspace="0">′</mo>`,
		`\text{a <b>}`:       "<mtext>a\u00a0&lt;b&gt;</mtext>",
	} {
		if got := markup(t, formula(tex)); got != "<mrow>"+want+"</mrow>" {
			t.Errorf("%s gives %s, want %s", tex, got, want)
		}
	}
}

func TestMistakesAreMarked(t *testing.T) {
	for _, tex := range []string{`x^`, `{x`, `x}`, `\nosuch`, `\frac{1}`, `\sqrt[3`, `\`} {
		if got := markup(t, formula(tex)); !strings.Contains(got, "<merror>") {
			t.Errorf("%s gives %s", tex, got)
		}
	}
}

func TestText(t *testing.T) {
	got := markup(t, Text("A *lead*\n\t<i>$x$, and $$y \\quad z$$\n\nEnd."))
	want := `<div class="prose"><p>A <em>lead</em> &lt;i&gt;<span class="formula"><math><mrow><mi>x</mi></mrow></math>,</span> and</p>` +
		`<div class="display"><math displaystyle="true"><mrow><mi>y</mi></mrow></math><math displaystyle="true"><mrow><mi>z</mi></mrow></math></div>` +
		`<p>End.</p></div>`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
