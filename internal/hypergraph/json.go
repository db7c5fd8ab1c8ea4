package hypergraph

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// document is what matters of the Hypergraph Interchange Format (HIF), and of the JSON that XGI writes.
type document struct {
	// HIF lists each pair of an edge and one of its vertices.
	NetworkType string `json:"network-type"`
	Incidences  []struct {
		Edge, Node *label
		Weight     *label
		Direction  string
	}
	// Edges gives their weights in HIF. Other files list the edges themselves here.
	Edges, Hyperedges json.RawMessage

	// XGI lists the vertices of each edge under its name.
	EdgeDict json.RawMessage       `json:"edge-dict"`
	EdgeData map[string]attributes `json:"edge-data"`
}

type attributes struct{ Weight label }

// label is a JSON string or number, as text on one line.
type label string

func (l *label) UnmarshalJSON(data []byte) error {
	text := string(data)
	switch data[0] {
	case '"':
		if err := json.Unmarshal(data, &text); err != nil {
			return err
		}
	case '[', '{':
		return fault.New("a vertex or a weight must be a string or a number; directed edges are not read")
	case 'n':
		return nil
	}
	*l = label(strings.Join(strings.Fields(number.Normalize(text)), " "))
	return nil
}

// withoutComments blanks the lines of comment that a text starts with.
func withoutComments(text string) string {
	rest := text
	for line := range strings.Lines(text) {
		if start := strings.TrimSpace(line); start != "" && !strings.ContainsAny(start[:1], "#%/") {
			break
		}
		rest = rest[len(line):]
	}
	return strings.Repeat("\n", strings.Count(text[:len(text)-len(rest)], "\n")) + rest
}

// isJSON reports whether a text starts with a key and its colon, as no set of vertices does.
func isJSON(text string) bool {
	rest, isObject := strings.CutPrefix(strings.TrimSpace(text), "{")
	rest, hasKey := strings.CutPrefix(strings.TrimSpace(rest), `"`)
	_, rest, _ = strings.Cut(rest, `"`)
	return isObject && hasKey && strings.HasPrefix(strings.TrimSpace(rest), ":")
}

func (r *reader) readJSON(text string) error {
	var d document
	if err := json.Unmarshal([]byte(text), &d); err != nil {
		return explainJSON(text, err)
	}
	var err error
	switch {
	case d.NetworkType == "directed":
		return errDirected()
	case d.Incidences != nil:
		err = r.readIncidences(d)
	case d.EdgeDict != nil:
		err = r.readEdges(d.EdgeDict, d.EdgeData)
	case d.Hyperedges != nil:
		err = r.readEdges(d.Hyperedges, nil)
	case d.Edges != nil:
		err = r.readEdges(d.Edges, nil)
	default:
		err = r.readEdges([]byte(text), nil)
	}
	return explainJSON("", err)
}

func errDirected() error {
	return fault.New("the hypergraph is directed, and only undirected ones are read; remove the directions")
}

// explainJSON words an error of package json. With the text that it is about, it finds the line.
func explainJSON(text string, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(text[:min(int(syntax.Offset), len(text))], "\n")
		return fault.Line(line, "the JSON is damaged or cut short: %v", err)
	}
	if _, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fault.New(`this JSON is no hypergraph that is read: it needs the "incidences" of HIF, ` +
			`the "edge-dict" of XGI, or a list of vertices for each edge`)
	}
	return err
}

func (r *reader) readIncidences(d document) error {
	var listed []struct {
		Edge   label
		Weight label
		Attrs  attributes
	}
	if d.Edges != nil {
		if err := json.Unmarshal(d.Edges, &listed); err != nil {
			return err
		}
	}
	weights := map[label]label{}
	for _, e := range listed {
		weights[e.Edge] = cmp.Or(e.Weight, e.Attrs.Weight)
	}
	place, seen := map[label]int{}, map[[2]label]bool{}
	for k, pair := range d.Incidences {
		switch {
		case pair.Edge == nil || pair.Node == nil || *pair.Node == "":
			return fault.New(`incidence %d lacks its "edge" or its "node"`, k+1)
		case pair.Direction != "":
			return errDirected()
		case seen[[2]label{*pair.Edge, *pair.Node}]:
			continue
		case pair.Weight != nil && *pair.Weight != "1" && *pair.Weight != "1.0":
			r.Note("The weights of the incidences play no part; only those of the edges do.")
		}
		seen[[2]label{*pair.Edge, *pair.Node}] = true
		if _, known := place[*pair.Edge]; !known {
			place[*pair.Edge] = len(r.edges)
			r.edges = append(r.edges, edge{weight: string(weights[*pair.Edge]), quoted: true})
		}
		e := &r.edges[place[*pair.Edge]]
		e.labels = append(e.labels, string(*pair.Node))
	}
	return nil
}

// readEdges reads a list of edges, or an object that names them, in the order of the file.
func (r *reader) readEdges(data []byte, about map[string]attributes) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	opening, err := decoder.Token()
	for err == nil && decoder.More() {
		e := edge{quoted: true}
		if opening == json.Delim('{') {
			key, _ := decoder.Token() // the text has been checked
			name, _ := key.(string)
			e.weight = string(about[name].Weight)
		}
		var vertices []label
		if err := decoder.Decode(&vertices); err != nil {
			return err
		}
		for _, v := range vertices {
			if v == "" {
				return fault.New("edge %d has a vertex with no name", len(r.edges)+1)
			}
			e.labels = append(e.labels, string(v))
		}
		r.edges = append(r.edges, e)
	}
	return err
}
