package site

// A FirstVisit is the number of bytes that a browser fetches to run the page, and to store it for use offline.
type FirstVisit struct {
	Brotli int // from a host that sends the .br files
	Plain  int // from a host that compresses nothing, so that the page fetches the program's .gz file itself
}

// The budget for a first visit. The tests of a release check it; a build only reports its size.
const (
	MaxBrotliVisit = 2_500_000
	MaxPlainVisit  = 3_800_000
)

// FirstVisit counts each file once, without the headers. It leaves out the program for browsers without SIMD.
func (r Release) FirstVisit() FirstVisit {
	size := func(name, suffix string) int {
		if form, ok := r.Files[name+suffix]; ok {
			return len(form)
		}
		return len(r.Files[name])
	}
	var visit FirstVisit
	for built, name := range r.names {
		switch built {
		case fallbackName:
		case programName:
			visit.Brotli += size(name, ".br")
			visit.Plain += size(name, ".gz")
		default:
			visit.Brotli += size(name, ".br")
			visit.Plain += len(r.Files[name])
		}
	}
	return visit
}
