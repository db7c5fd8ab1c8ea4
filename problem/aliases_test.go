package problem_test

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

// The documentation of an alias does not show its fields, so its comment lists them.
func TestCommentsListTheFieldsOfAliases(t *testing.T) {
	text, err := os.ReadFile("problem.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, value := range []any{problem.Error{}, problem.Guess{}, problem.Choice{}} {
		alias := reflect.TypeOf(value)
		_, listing, _ := strings.Cut(string(text), "//\ttype "+alias.Name()+" struct {")
		listing, _, _ = strings.Cut(listing, "//\t}")
		listing = strings.Join(strings.Fields(listing), " ")
		for field := range alias.Fields() {
			if want := field.Name + " " + strings.ReplaceAll(field.Type.String(), "fault.", ""); !strings.Contains(listing, want) {
				t.Errorf("the comment of %s lacks %q", alias.Name(), want)
			}
		}
	}
}
