package classroom

import (
	"errors"
	"slices"
	"strconv"

	"example.com/mtensor/app/internal/doc"
	"example.com/mtensor/app/internal/job"
	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/sheet"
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

// gradeAgainst chooses the sheet. What was waiting for a sheet comes along, as does what was flagged as being for this one.
func (r *room) gradeAgainst(s sheet.Sheet) {
	_, chosen, from := r.graded()
	r.shelve(s)
	id := s.ID()
	save(r.local, gradedKey, id)
	if from == pilePrefix+id {
		return
	}
	var staying, moving []sheet.Received
	for _, received := range load[[]sheet.Received](r.local, from) {
		if chosen && received.Submission.Sheet != id {
			staying = append(staying, received)
		} else {
			moving = append(moving, received)
		}
	}
	r.savePile(pilePrefix+id, append(load[[]sheet.Received](r.local, pilePrefix+id), moving...))
	r.savePile(from, staying)
}

func (r *room) savePile(key string, pile []sheet.Received) {
	if len(pile) == 0 {
		r.local.remove(key)
		return
	}
	save(r.local, key, pile)
}

// recognise chooses the first sheet in this browser that one of the hand-ins answers.
func (r *room) recognise(pile []sheet.Received) {
	for _, received := range pile {
		if s, ok := r.fromShelf(received.Submission.Sheet); ok {
			r.gradeAgainst(s)
			return
		}
	}
}

func (r *room) add(received []sheet.Received) {
	if _, chosen, _ := r.graded(); !chosen {
		r.recognise(received)
	}
	_, _, key := r.graded()
	pile := slices.Concat(load[[]sheet.Received](r.local, key), received)
	if len(pile) > maxPile {
		r.app.Warn(sentence(errTooMany.Error()))
		return
	}
	r.savePile(key, pile)
	sound := len(slices.DeleteFunc(received, func(r sheet.Received) bool { return r.Damage != "" }))
	report := "Added " + notation.Count(sound, "hand-in", "hand-ins") + "."
	if damaged := len(received) - sound; damaged > 0 {
		report += " " + strconv.Itoa(damaged) + " could not be read."
	}
	r.app.Notify(report)
}

// addLinked takes the hand-in whose link was opened, and turns to its sheet.
func (r *room) addLinked(link string) {
	received := sheet.Receive("opened link", link)
	r.recognise(received)
	r.add(received)
}

// addFiles has the worker read some files, and calls done if it could.
func (r *room) addFiles(files []host.File, done func()) {
	receiveJob().Do(r.app.Jobs, doc.Source{}, files, func(received *[]sheet.Received, err *job.Error) {
		if err != nil {
			r.app.Warn(sentence(err.Message))
			return
		}
		r.add(*received)
		done()
	})
}
