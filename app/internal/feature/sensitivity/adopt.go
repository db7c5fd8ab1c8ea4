package sensitivity

import (
	"context"
	"errors"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// change gives an entry another value.
type change struct {
	Entry entry
	Value float64
}

// editable reports whether a problem is small enough to be written as equations, which hold one right side.
func editable(p *problem.Problem) bool {
	return p.Tensor.Len() <= problem.MaxEntries && p.Tensor.Dim() <= problem.MaxEntries && len(p.MoreB) == 0
}

// rewriteJob writes the changed problem as equations.
var rewriteJob = job.Kind[change, string]{Name: "sensitivity.rewrite", Doing: "Changing the entry", Run: rewrite}

func rewrite(ctx context.Context, env *job.Env, c change) (string, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return "", err
	}
	if _, err := parseEntry(c.Entry.String(), ask.ShapeOf(p)); err != nil || !editable(p) {
		return "", errors.New("the problem has changed, so the value is not used")
	}
	// The slider's values are round decimals, and that decimal is what the user chose.
	chosen, err := problem.ParseNumber(number.Format(c.Value))
	if err != nil {
		return "", err
	}
	b := present.RightSide(p)
	var entries []problem.WrittenEntry
	for index, value := range p.MergedNumbers() {
		if !slices.Equal(entryAt(index), c.Entry) {
			entries = append(entries, problem.WrittenEntry{Index: slices.Clone(index), Value: value})
		}
	}
	index := slices.Clone(c.Entry)
	for k := range index {
		index[k]--
	}
	if len(index) == 1 {
		b[index[0]] = chosen
	} else {
		entries = append(entries, problem.WrittenEntry{Index: index, Value: chosen})
	}
	changed, err := problem.NewWritten(p.Tensor.Order(), p.Tensor.Dim(), entries, b)
	if err != nil {
		return "", err
	}
	changed.Names, changed.Hidden = p.Names, p.Hidden
	return changed.Equations(), nil
}

// adopt makes the changed problem the document's, in a way that Undo takes back.
func (t *tab) adopt(c change) {
	source := t.Doc.Source
	rewriteJob.Do(t.Jobs, source, c, func(equations *string, err *job.Error) {
		switch {
		case err != nil:
			t.Warn(notation.Sentence(err.Message))
		case t.Doc.Source == source:
			t.Checkpoint()
			editor.SetEquations(t.App, *equations)
			if tab := t.Doc.View.Editor; tab != editor.EntriesTab && tab != editor.SlicesTab {
				t.Doc.View.Editor = ""
			}
			t.Doc.Set(keyEntry, c.Entry.String())
			t.Doc.Set(keyValue, "")
			t.Notify(c.Entry.label() + " is now " + notation.Exact(c.Value) + ". Undo takes it back.")
		}
	})
}
