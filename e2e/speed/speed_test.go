package speed

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/tabwriter"
	"time"

	"example.com/mtensor/internal/hosting/site"
	"example.com/mtensor/internal/numeric/parallel"
)

const speedRounds = 7

// timing is what the command and a baseline both print.
type timing struct {
	Read  float64   `json:"read_s"`
	Solve float64   `json:"solve_s"`
	X     []float64 `json:"x"`
}

type speedRig struct {
	*testing.B
	dir, command string
	baseline     []string
	table        *tabwriter.Writer
}

func newSpeedRig(b *testing.B, samples []sample, head string) *speedRig {
	b.Helper()
	r := &speedRig{B: b, dir: cmp.Or(os.Getenv("MTENSOR_SAMPLES"), b.TempDir()), command: filepath.Join(b.TempDir(), "mtensor"),
		baseline: strings.Fields(os.Getenv("MTENSOR_BASELINE")), table: tabwriter.NewWriter(os.Stdout, 0, 0, 1, ' ', tabwriter.Debug)}
	toolchain, err := site.FindToolchain(b.Context(), os.Stderr)
	r.must(err)
	blankSite := b.TempDir()
	r.must(os.WriteFile(filepath.Join(blankSite, "index.html"), nil, 0o644))
	r.must(site.BuildCommand(b.Context(), toolchain, site.Platform{OS: runtime.GOOS, Arch: runtime.GOARCH}, blankSite, r.command))
	for _, s := range samples {
		r.must(s.ensure(r.dir))
	}
	fmt.Fprintln(r.table, "\n"+head)
	b.Cleanup(func() { r.must(r.table.Flush()) })
	return r
}

func (r *speedRig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *speedRig) solveCommand(s sample) *exec.Cmd {
	a, b := s.paths(r.dir)
	return exec.CommandContext(r.Context(), r.command, "solve", a, "--b", b, "--json", "--timings")
}

func (r *speedRig) native(s sample) (t timing, digits int) {
	var result struct {
		Timings  timing
		Min, Max struct {
			X         []float64
			Certified bool
			Digits    int
		}
	}
	text, err := r.solveCommand(s).Output()
	r.must(err)
	r.must(json.Unmarshal(text, &result))
	if !result.Min.Certified || !result.Max.Certified {
		r.Fatalf("%s is not certified", s.name())
	}
	result.Timings.X = result.Max.X
	return result.Timings, result.Max.Digits
}

// peer runs the baseline, which must find the same solution. Without one its times are NaN.
func (r *speedRig) peer(s sample, want []float64) timing {
	t := timing{Read: math.NaN(), Solve: math.NaN()}
	if len(r.baseline) == 0 {
		return t
	}
	a, _ := s.paths(r.dir)
	text, err := exec.CommandContext(r.Context(), r.baseline[0], slices.Concat(r.baseline[1:], []string{a})...).Output()
	r.must(err)
	r.must(json.Unmarshal(text, &t))
	if !slices.EqualFunc(t.X, want, func(x, y float64) bool { return math.Abs(x-y) <= 1e-6*y }) {
		r.Fatalf("the baseline has another solution of %s", s.name())
	}
	return t
}

// peakMegabytes watches a run of its own, since watching takes time. It is 0 except on Linux.
func (r *speedRig) peakMegabytes(s sample) (peak float64) {
	cmd := r.solveCommand(s)
	r.must(cmd.Start())
	for ; ; time.Sleep(time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
		_, rest, running := strings.Cut(string(status), "VmHWM:")
		if !running {
			r.must(cmd.Wait())
			return peak
		}
		kibibytes, _ := strconv.ParseFloat(strings.Fields(rest)[0], 64)
		peak = kibibytes * 1024 / 1e6
	}
}

func (r *speedRig) fileMegabytes(s sample) float64 {
	a, _ := s.paths(r.dir)
	info, err := os.Stat(a)
	r.must(err)
	return float64(info.Size()) / 1e6
}

// medians measures side by side, round after round, and returns the median of each figure.
func medians(rounds int, measure func() []float64) []float64 {
	var all [][]float64
	for range rounds {
		all = append(all, measure())
	}
	middle := make([]float64, len(all[0]))
	for k := range middle {
		slices.SortFunc(all, func(a, b []float64) int { return cmp.Compare(a[k], b[k]) })
		middle[k] = all[rounds/2][k]
	}
	return middle
}

func BenchmarkNative(b *testing.B) {
	r := newSpeedRig(b, standardSamples(), "problem\tsolve ms\tbaseline\ttimes faster\tread + solve ms\tbaseline\tpeak MB\tfile MB\tdigits")
	for _, s := range standardSamples() {
		m := medians(speedRounds, func() []float64 {
			ours, digits := r.native(s)
			theirs := r.peer(s, ours.X)
			return []float64{1000 * ours.Solve, 1000 * theirs.Solve, 1000 * (ours.Read + ours.Solve), 1000 * (theirs.Read + theirs.Solve), float64(digits)}
		})
		fmt.Fprintf(r.table, "%s\t%.1f\t%.1f\t%.1f\t%.0f\t%.0f\t%.0f\t%.0f\t%.0f\n",
			s.name(), m[0], m[1], m[1]/m[0], m[2], m[3], r.peakMegabytes(s), r.fileMegabytes(s), m[4])
	}
	one, all := bandwidth()
	fmt.Fprintf(r.table, "memory bandwidth: %.0f GB/s on one core, %.0f GB/s on all %d\n", one, all, runtime.GOMAXPROCS(0))
}

// bandwidth reads one number from each cache line of 400 MB.
func bandwidth() (one, all float64) {
	memory := slices.Repeat([]int64{1}, 50_000_000)
	m := medians(speedRounds, func() (rates []float64) {
		for _, work := range []int{0, len(memory)} {
			began := time.Now()
			parallel.For(len(memory), work, func(first, end int) {
				var sum int64
				for k := first; k < end; k += 8 {
					sum += memory[k]
				}
				memory[first] = sum
			})
			rates = append(rates, 0.4/time.Since(began).Seconds())
		}
		return rates
	})
	return m[0], m[1]
}

func BenchmarkScaling(b *testing.B) {
	r := newSpeedRig(b, scalingSamples(), "problem\tread ms\tsolve ms\tpeak MB\tdigits\tgrowth in time\tin memory")
	var smaller []float64
	for k, s := range scalingSamples() {
		m := append(medians(speedRounds, func() []float64 {
			ours, digits := r.native(s)
			return []float64{1000 * ours.Read, 1000 * ours.Solve, float64(digits)}
		}), r.peakMegabytes(s))
		growth := "\t"
		if k%2 == 1 {
			growth = fmt.Sprintf("%.1f\t%.1f", (m[0]+m[1])/(smaller[0]+smaller[1]), m[3]/smaller[3])
		}
		fmt.Fprintf(r.table, "%s\t%.0f\t%.0f\t%.0f\t%.0f\t%s\n", s.name(), m[0], m[1], m[3], m[2], growth)
		smaller = m
	}
}
