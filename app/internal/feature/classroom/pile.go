package classroom

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/host"
)

const (
	// gradedKey holds the ID of the sheet that the gradebook marks against.
	gradedKey = "graded"
	// pilePrefix and a sheet's ID are the key of what was received for it. With no ID, it is what waits for a sheet.
	pilePrefix = "pile."
	maxPile    = 3000
)

var errTooMany = errors.New("a gradebook holds 3,000 hand-ins; mark them in batches")

// graded returns the sheet that is being marked, if there is one, and the key of its pile.
func (r *room) graded() (s sheet.Sheet, chosen bool, pileKey string) {
	id := load[string](r.local, gradedKey)
	if s, chosen = r.fromShelf(id); !chosen {
		id = ""
	}
	return s, chosen, pilePrefix + id
}

// gradeAgainst chooses the sheet. What was waiting for a sheet comes along, as does what answers it in any other pile.
func (r *room) gradeAgainst(s sheet.Sheet) {
	id := s.ID()
	r.shelve(s)
	save(r.local, gradedKey, id)
	for _, from := range r.local.keys(pilePrefix) {
		waiting := from == pilePrefix
		if from == pilePrefix+id || !waiting && !strings.Contains(r.local.text(from), id) {
			continue
		}
		var staying, moving []sheet.Received
		for _, received := range r.pile(from) {
			if waiting || received.Submission.Sheet == id {
				moving = append(moving, received)
			} else {
				staying = append(staying, received)
			}
		}
		r.savePile(pilePrefix+id, append(r.pile(pilePrefix+id), moving...))
		r.savePile(from, staying)
	}
}

func (r *room) pile(key string) []sheet.Received { return load[[]sheet.Received](r.local, key) }

func (r *room) savePile(key string, pile []sheet.Received) {
	if len(pile) == 0 {
		r.local.remove(key)
		return
	}
	save(r.local, key, pile)
}

// recognise turns to the sheet in this browser that most of the hand-ins answer. A tie goes to the one being marked.
func (r *room) recognise(pile []sheet.Received) {
	current := load[string](r.local, gradedKey)
	best, counts := current, map[string]int{}
	for _, received := range pile {
		if id := received.Submission.Sheet; r.isShelved(id) {
			if counts[id]++; counts[id] > counts[best] || id == current && counts[id] == counts[best] {
				best = id
			}
		}
	}
	if s, ok := r.fromShelf(best); ok && best != current {
		r.gradeAgainst(s)
	}
}

// add puts what was received on the pile of its sheet, and reports whether there was room.
func (r *room) add(received []sheet.Received) bool {
	r.recognise(received)
	s, chosen, key := r.graded()
	pile := slices.Concat(r.pile(key), received)
	if len(pile) > maxPile {
		r.app.Warn(notation.Sentence(errTooMany.Error()))
		return false
	}
	r.savePile(key, pile)
	r.app.Notify(receipt(received, s, chosen))
	return true
}

// receipt says what became of the things received.
func receipt(received []sheet.Received, s sheet.Sheet, chosen bool) string {
	var sound, astray, damaged int
	id := s.ID()
	for _, one := range received {
		switch {
		case one.Damage != "":
			damaged++
		case chosen && one.Submission.Sheet != id:
			astray++
		default:
			sound++
		}
	}
	text := "Added " + notation.Count(sound, "hand-in", "hand-ins")
	if chosen {
		text += " to “" + s.Name() + "”"
	}
	text += "."
	if astray > 0 {
		text += " " + notation.Count(astray, "answers", "answer") + " another sheet."
	}
	if damaged > 0 {
		text += " " + strconv.Itoa(damaged) + " could not be read."
	}
	return text
}

// addFiles has the worker read some files, and calls done if it could.
func (r *room) addFiles(files []host.File, done func()) {
	receiveJob().Do(r.app.Jobs, doc.Source{}, files, func(received *[]sheet.Received, err *job.Error) {
		if err != nil {
			r.app.Warn(notation.Sentence(err.Message))
			return
		}
		if r.add(*received) {
			done()
		}
	})
}
