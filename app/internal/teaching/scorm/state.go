package scorm

import (
	"encoding/json"
	"errors"
	"hash/crc32"
	"math"
	"math/big"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
)

// The state is what a course system keeps for resuming. It is a stored format: two fragments, joined by a dot.
//
//	marks=1…x.texts=1…x
//
// The marks say what each try earned, and need no text to do so. For 40 questions of 144 fields, the most that a sheet
// can have, they take less than 2,500 characters even uncompressed. The texts are the student's answers, abridged as
// far as they must be to fit in the rest. Each fragment has a checksum, so a system that cuts the state short may
// cost a student the texts, but can never turn a right answer into a wrong one.

// MaxState is the most characters that SCORM 1.2 has a course system keep.
const MaxState = 4096

const (
	marksKind    = "marks"
	textsKind    = "texts"
	stateVersion = 1
	// stateFiller may follow a state, and changes nothing.
	stateFiller = "."
	// mostTries bounds the digits of a count on a sheet that allows any number.
	mostTries = 9999
	// hopelessSize is a number of bytes of text that is not worth compressing. It is empirical, and affects only speed.
	hopelessSize = 8 * MaxState
)

// ErrState is the failure to resume from a state.
var ErrState = errors.New("the saved state is damaged, or belongs to another sheet")

type marks struct {
	Version int `json:"version"`
	// Owner ties the state to the sheet and the student, on whom the questions depend.
	Owner        uint32  `json:"owner"`
	Finished     bool    `json:"finished,omitempty"`
	EarlierScore float64 `json:"earlier,omitempty"`
	// Counts has four numbers for each question: see the constants that index them.
	Counts [][4]int `json:"counts"`
	// Right has a bit for each field of each question in turn, which is set if the last try had that field right.
	Right []byte `json:"right"`
}

// The entries of marks.Counts.
const (
	triesAt = iota
	hintsAt
	sharesAt
	flagsAt
)

// The flags of a question.
const (
	isChecked = 1 << iota
	isRevealed
	isAbridged
)

// texts is the text of one attempt. A missing Checked is made up from the marks, and a missing Answer equals Checked.
type texts struct {
	Answer  []string `json:"a,omitempty"`
	Checked []string `json:"c,omitempty"`
}

func (t texts) equal(u texts) bool {
	return slices.Equal(t.Answer, u.Answer) && slices.Equal(t.Checked, u.Checked)
}

func (t texts) size() int { return len(strings.Join(t.Answer, "")) + len(strings.Join(t.Checked, "")) }

func textsOf(a sheet.Attempt) texts {
	t := texts{Checked: a.Checked}
	if a.Changed() || a.Checked == nil && !a.IsBlank() {
		t.Answer = a.Answer
	}
	return t
}

func (w *Work) owner() uint32 {
	return crc32.ChecksumIEEE([]byte(w.Sheet.ID() + " " + sheet.StudentKey(w.Student)))
}

// marks summarizes the work, given the marking of each attempt.
func (w *Work) marks(markings []exercise.Marking) marks {
	m := marks{Version: stateVersion, Owner: w.owner(), Finished: w.Finished, EarlierScore: w.EarlierScore}
	var right big.Int
	first := 0
	for i, a := range w.Attempts {
		marking := markings[i]
		for k, verdict := range marking.Verdicts {
			if verdict == exercise.Right {
				right.SetBit(&right, first+k, 1)
			}
		}
		first += len(a.Answer)

		var counts [4]int
		counts[triesAt] = min(a.Tries, mostTries)
		counts[hintsAt] = a.Hints
		counts[sharesAt] = int(math.Round(marking.Score * float64(len(a.Answer))))
		if a.Checked != nil {
			counts[flagsAt] |= isChecked
		}
		if a.Revealed {
			counts[flagsAt] |= isRevealed
		}
		if a.Abridged {
			counts[flagsAt] |= isAbridged
		}
		m.Counts = append(m.Counts, counts)
	}
	m.Right = right.Bytes()
	return m
}

// encode writes a state that keeps these texts, or returns "" if they do not fit.
func (w *Work) encode(m marks, kept []texts) string {
	m.Counts = slices.Clone(m.Counts)
	size := 0
	for i, a := range w.Attempts {
		size += kept[i].size()
		if !kept[i].equal(textsOf(a)) {
			m.Counts[i][flagsAt] |= isAbridged
		}
	}
	if size > hopelessSize {
		return ""
	}
	head, errHead := pack(marksKind, m)
	tail, errTail := pack(textsKind, kept)
	state := head + "." + tail
	if errHead != nil || errTail != nil || len(state+stateFiller) > MaxState {
		return ""
	}
	return state
}

func pack[T any](kind string, value T) (string, error) {
	data, err := json.Marshal(value)
	if err != nil {
		return "", err
	}
	return fragment.Encode(kind, data)
}

func unpack[T any](kind, text string) (value T, err error) {
	data, err := fragment.Decode(kind, text)
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	return value, err
}

// Resume takes up a state. If it fails, the work is as it was.
func (w *Work) Resume(state string) error {
	head, tail, _ := strings.Cut(strings.TrimSpace(state), ".")
	m, err := unpack[marks](marksKind, head)
	if err != nil || m.Version != stateVersion || m.Owner != w.owner() || len(m.Counts) != len(w.Questions) {
		return ErrState
	}
	kept, err := unpack[[]texts](textsKind, tail)
	textsLost := err != nil || len(kept) != len(w.Questions)
	if textsLost {
		kept = make([]texts, len(w.Questions))
	}

	right := new(big.Int).SetBytes(m.Right)
	first := 0
	for i, q := range w.Questions {
		counts := m.Counts[i]
		a := sheet.Attempt{Checked: kept[i].Checked, Shares: counts[sharesAt]}
		a.Tries, a.Hints = counts[triesAt], counts[hintsAt]
		a.Revealed = counts[flagsAt]&isRevealed != 0
		a.Abridged = counts[flagsAt]&isAbridged != 0
		key := q.Key()
		if counts[flagsAt]&isChecked != 0 && len(a.Checked) != len(key) {
			a.Abridged = true
			a.Checked = make([]string, len(key))
			for k := range key {
				if right.Bit(first+k) == 1 {
					a.Checked[k] = key[k]
				}
			}
		}
		a.Answer = kept[i].Answer
		if a.Answer == nil {
			a.Answer = a.Checked
		}
		w.Attempts[i] = a.Fitted(q)
		first += len(key)
	}
	w.Finished, w.EarlierScore = m.Finished, m.EarlierScore
	return nil
}
