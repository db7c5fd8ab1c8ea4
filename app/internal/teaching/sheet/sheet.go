// Package sheet is a teacher's sheet of exercises, a student's submission to it, and the gradebook made from many.
//
// Sheets and submissions are stored formats: JSON with a version, carried in a link.
package sheet

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"unicode/utf8"

	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/mail"
)

// The versions of the stored formats. A sheet has the second only if it needs it, so that an older page opens
// every sheet that it can mark rightly, and no other.
const (
	firstVersion   = 1
	asTypedVersion = 2 // a task has AsTyped
	latestVersion  = asTypedVersion
)

// The kinds of fragment.
const (
	SheetKind      = "sheet"
	SubmissionKind = "handin"
)

// The limits of a sheet. Texts are measured in characters.
const (
	MaxItems   = 40
	MaxPoints  = 100
	MaxTries   = 9
	MaxTitle   = 200
	MaxText    = 5000
	MaxProblem = 20000
)

// Sheet is a list of questions.
type Sheet struct {
	Title string `json:"title,omitempty"`
	Text  string `json:"text,omitempty"`
	// Seed sets this sheet's variants apart from those of other sheets.
	Seed uint32 `json:"seed"`
	// Tries is the number of checks allowed for each question, or 0 for any number.
	Tries       int    `json:"tries,omitempty"`
	NoHints     bool   `json:"no_hints,omitempty"`
	NoSolutions bool   `json:"no_solutions,omitempty"`
	Items       []Item `json:"items"`
}

// Item is a ready exercise, or else the teacher's own task.
type Item struct {
	Exercise string        `json:"exercise,omitempty"`
	Own      exercise.Task `json:"own,omitzero"`
	Text     string        `json:"text,omitempty"`
	Points   int           `json:"points"`
}

// Title names the exercise, or the topic of an own task.
func (it Item) Title() string {
	if e, ok := exercise.Find(it.Exercise); ok {
		return e.Title
	}
	topic, _ := exercise.FindTopic(it.Own.Ask)
	return topic.Title
}

// Name is the title, or a word in its place.
func (s Sheet) Name() string { return cmp.Or(s.Title, "Untitled sheet") }

// Points is the most that a student can earn.
func (s Sheet) Points() (total int) {
	for _, it := range s.Items {
		total += it.Points
	}
	return total
}

// hash is FNV-1a of the fields, each after its length. It guards against accidents, not against forgery.
func hash(fields ...string) uint64 {
	h := fnv.New64a()
	for _, field := range fields {
		fmt.Fprintf(h, "%d:%s", len(field), field)
	}
	return h.Sum64()
}

// ID ties a submission to its sheet. It covers what decides the right answers, and nothing else,
// so that a teacher may correct the wording or the points of a sheet that is already out.
func (s Sheet) ID() string {
	fields := []string{fmt.Sprint(s.Seed)}
	for _, it := range s.Items {
		fields = append(fields, it.Exercise, it.Own.Ask, it.Own.Problem, it.Own.At)
		if it.Own.AsTyped {
			fields = append(fields, "as typed")
		}
	}
	return strconv.FormatUint(hash(fields...), 36)
}

// Tasks returns a student's variant of each item. Adding or moving other exercises does not change an item's variant.
func (s Sheet) Tasks(student string) []exercise.Task {
	tasks, earlier := make([]exercise.Task, len(s.Items)), map[string]int{}
	for i, it := range s.Items {
		tasks[i] = it.Own
		if e, ok := exercise.Find(it.Exercise); ok {
			tasks[i] = e.Variant(hash(fmt.Sprint(s.Seed), StudentKey(student), e.ID, fmt.Sprint(earlier[e.ID])))
			earlier[e.ID]++
		}
	}
	return tasks
}

// Link returns the fragment that opens the sheet.
func (s Sheet) Link() (string, error) {
	if err := s.check(); err != nil {
		return "", err
	}
	version := firstVersion
	if slices.ContainsFunc(s.Items, func(it Item) bool { return it.Own.AsTyped }) {
		version = asTypedVersion
	}
	return pack(SheetKind, struct {
		header
		Sheet
	}{header{version}, s})
}

// Open reads the sheet in a link, or in any text that holds one.
func Open(text string) (Sheet, error) {
	links := mail.Links(text, SheetKind)
	if len(links) == 0 {
		return Sheet{}, errors.New("this is not the link of a sheet, which has #sheet= in it")
	}
	s, err := unpack[Sheet](SheetKind, links[0])
	if err == nil {
		err = s.check()
	}
	if err != nil {
		return Sheet{}, err
	}
	return s, nil
}

func longer(text string, limit int) bool { return utf8.RuneCountInString(text) > limit }

func (s Sheet) check() error {
	switch {
	case len(s.Items) == 0 || len(s.Items) > MaxItems:
		return fmt.Errorf("a sheet has from 1 to %d questions, and this one has %d", MaxItems, len(s.Items))
	case s.Tries < 0 || s.Tries > MaxTries:
		return fmt.Errorf("a sheet allows up to %d tries, not %d", MaxTries, s.Tries)
	case longer(s.Title, MaxTitle) || longer(s.Text, MaxText):
		return fmt.Errorf("a sheet’s title may have %d characters, and its text %d", MaxTitle, MaxText)
	}
	for i, it := range s.Items {
		if err := it.check(); err != nil {
			return fmt.Errorf("question %d: %w", i+1, err)
		}
	}
	return nil
}

func (it Item) check() error {
	_, ready := exercise.Find(it.Exercise)
	_, own := exercise.FindTopic(it.Own.Ask)
	switch {
	case !ready && (it.Exercise != "" || !own):
		return errors.New("this release does not know the exercise; reload the page to get the latest")
	case it.Points < 1 || it.Points > MaxPoints:
		return fmt.Errorf("it may be worth from 1 to %d points, not %d", MaxPoints, it.Points)
	case longer(it.Text, MaxText) || longer(it.Own.At, MaxText) || longer(it.Own.Problem, MaxProblem):
		return fmt.Errorf("its text may have %d characters, and its problem %d", MaxText, MaxProblem)
	}
	return nil
}

type header struct {
	Version int `json:"version"`
}

func pack[T any](kind string, stored T) (string, error) {
	data, err := json.Marshal(stored)
	if err != nil {
		return "", err
	}
	return fragment.Encode(kind, data)
}

func unpack[T Sheet | Submission](kind, link string) (value T, err error) {
	data, err := fragment.Decode(kind, link)
	if err != nil {
		return value, err
	}
	var h header
	switch {
	case json.Unmarshal(data, &h) != nil || h.Version < firstVersion:
		return value, fragment.ErrDamaged
	case h.Version > latestVersion:
		return value, fragment.ErrVersion
	case json.Unmarshal(data, &value) != nil:
		return value, fragment.ErrDamaged
	}
	return value, nil
}
