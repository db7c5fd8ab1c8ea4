package speed

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"example.com/mtensor/e2e/internal/browser"
)

// rest waits for what follows a first visit: the site is stored for use offline, and the browser has compiled what
// the start-up made hot. A person takes longer than that to choose a file, or to read the page and reach for a key.
func rest(p *browser.Tab) {
	p.T.Helper()
	p.WaitStored()
	time.Sleep(time.Second)
}

// BenchmarkBrowser compares the page with the baseline.
func BenchmarkBrowser(b *testing.B) {
	inBrowserAgainst(b, standardSamples(), "baseline", func(r *rig, s sample) timing {
		return r.peer(standardBaseline, s, r.native(s).X)
	})
}

// BenchmarkGridsInBrowser compares the page with the command.
func BenchmarkGridsInBrowser(b *testing.B) {
	inBrowserAgainst(b, pageGrids(), "native", func(r *rig, s sample) timing { return r.native(s).timing })
}

func inBrowserAgainst(b *testing.B, samples []sample, name string, other func(*rig, sample) timing) {
	r := newRig(b, samples,
		"problem", "solve ms", name, "ratio", "read ms", "to answer ms", "to charts ms", "pause ms", "Stop ms")
	for _, s := range samples {
		m := medians(func() []float64 { return append(r.inBrowser(s), 1000*other(r, s).Solve) })
		fmt.Fprintf(r.table, "%s\t%.0f\t%.0f\t%.2f\t%.0f\t%.0f\t%.0f\t%.0f\t%.0f\n",
			s.name(), m[0], m[6], m[0]/m[6], m[1], m[2], m[3], m[4], m[5])
	}
}

// inBrowser opens a sample in a fresh profile. It returns the milliseconds to solve, to read, and from opening to
// the answer and to the charts; the page's longest pause meanwhile; and the time that Stop takes in a later run.
func (r *rig) inBrowser(s sample) []float64 {
	p := browser.OpenWorkspace(r, "")
	defer time.Sleep(500 * time.Millisecond) // so that the baseline does not run while the page is freed
	defer p.Do(chromedp.Navigate("about:blank"))
	rest(p)
	browser.Eval[bool](p, `(window.pause = 0, window.beat = performance.now(), setInterval(() => {
		pause = Math.max(pause, performance.now() - beat), beat = performance.now() }, 20), true)`)
	a, b := s.paths(r.dir)
	began := time.Now()
	p.Upload("#open-file", a, b)
	p.WaitFor(browser.Query("#import-accept:not([disabled]), #timings"))
	if p.Count("#timings") == 0 {
		p.Click("#import-accept")
	}
	p.WaitFor(browser.Query("#timings"))
	toAnswer := time.Since(began)
	p.Settle()
	toCharts := time.Since(began)
	figures := browser.Eval[[]float64](p, `[1000 * timings.dataset.solveS, 1000 * timings.dataset.readS]`)
	figures = append(figures, float64(toAnswer.Milliseconds()), float64(toCharts.Milliseconds()))
	figures = append(figures, browser.Eval[float64](p, "pause"))
	p.StartLongRun()
	return append(figures, timeToStop(p))
}

// timeToStop clicks Stop, and waits until the worker has sent its last reply or has been ended.
func timeToStop(p *browser.Tab) float64 {
	p.T.Helper()
	return browser.Eval[float64](p, `new Promise(done => {
		const began = performance.now(), stopped = () => done(performance.now() - began);
		const {postMessage, terminate} = Worker.prototype;
		Worker.prototype.terminate = function () { terminate.call(this); stopped() };
		Worker.prototype.postMessage = function (...message) {
			this.addEventListener("message", ({data}) =>
				new TextDecoder().decode(data.message).includes('"Progress"') || stopped());
			postMessage.apply(this, message);
		};
		document.getElementById("stop").click();
	})`)
}

// BenchmarkKeysAndSliders times an edit until the page has drawn its answer, in fresh profiles.
func BenchmarkKeysAndSliders(b *testing.B) {
	const sixUnknowns = "4a^2 - a b - c d = 1\n5b^2 - 2a c - e^2 = 0\n3c^2 - b f - a^2 = 2\n" +
		"4d^2 - d e - 2a f = 0\n3e^2 - e f - b c = 1\n4f^2 - a d - 2b e = 3"
	const newB, newPlace = `field.value.replace(/= \S+$/, "= " + (k + 2))`, "(k + 1) % field.max"
	table := newTable(b, "edit", "the first, ms", "the next ten", "the thirty after those")
	for _, c := range []struct {
		name, field, value string
		open               func(p *browser.Tab)
	}{
		{"key, opening problem", "#equations", newB, func(*browser.Tab) {}},
		{"key, six unknowns", "#equations", newB, func(p *browser.Tab) { p.Fill("#equations", sixUnknowns) }},
		{"slider of a gallery entry", "#example input[type=range]", newPlace, func(p *browser.Tab) {
			p.LoadExample("negative-b")
		}},
		{"sensitivity slider", "#vary-slider", newPlace, func(p *browser.Tab) {
			p.Fill("#equations", browser.Coupled)
			p.Settle() // the answer moves the tabs
			p.OpenTab("sensitivity")
		}},
	} {
		m := medians(func() []float64 {
			p := browser.OpenWorkspace(b, "")
			defer p.Do(chromedp.Navigate("about:blank"))
			c.open(p)
			p.Settle()
			rest(p)
			times := timeEdits(p, c.field, c.value, 41)
			return []float64{times[0], median(times[1:11]), median(times[11:])}
		})
		fmt.Fprintf(table, "%s\t%.0f\t%.0f\t%.0f\n", c.name, m[0], m[1], m[2])
	}
}

// timeEdits gives a field the values of a JavaScript expression in k, at the pace of a quick typist.
func timeEdits(p *browser.Tab, selector, value string, count int) []float64 {
	p.T.Helper()
	return browser.Eval[[]float64](p, fmt.Sprintf(`(async field => {
		const times = [];
		for (let k = 0; k < %d; k++) {
			await new Promise(next => setTimeout(next, 100));
			const began = performance.now();
			field.value = %s;
			field.dispatchEvent(new Event("input", {bubbles: true}));
			while (document.querySelector("[data-busy]"))
				await new Promise(next => document.addEventListener("patched", next, {once: true}));
			document.body.offsetHeight; // lays the page out
			times.push(performance.now() - began);
		}
		return times;
	})(%s)`, count, value, browser.Query(selector)))
}

// BenchmarkDrag moves a gallery slider at every frame, and counts the new charts.
func BenchmarkDrag(b *testing.B) {
	p := browser.OpenWorkspace(b, "")
	p.LoadExample("negative-b")
	rest(p)
	b.ReportMetric(medians(func() []float64 {
		return []float64{browser.Eval[float64](p, `(async slider => {
			const began = performance.now();
			let charts = 0, last;
			for (let k = 0; k < 90; k++) {
				await new Promise(requestAnimationFrame);
				slider.value = k % slider.max;
				slider.dispatchEvent(new Event("input", {bubbles: true}));
				const chart = document.querySelector("svg[data-chart=sequences]").outerHTML;
				[charts, last] = [charts + (chart !== last), chart];
			}
			return 1000 * charts / (performance.now() - began);
		})(`+browser.Query("#example input[type=range]")+")")}
	})[0], "charts/s")
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
