package hypergraph

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
)

const (
	chain    = "1 2 3|2 3 4|3 4 5"
	weighted = "1 2 3:2|2 3 4:0.5|3 4 5:1"
	named    = `"a" "b" "c"|"b" "c" "d"|"c" "d" "e"`
)

// A case is a text with | between its lines, an answer as topic=value, and the edges or a part of the refusal.
var cases = []struct{ text, answer, want string }{
	{"% hMETIS|3 5|" + chain, "", chain},
	{"3 5 1|2 1 2 3|1 2 3 4|3 3 4 5", "", "1 2 3:2|2 3 4:1|3 4 5:3"},
	{"3 5 10|" + chain + "|7|7|7|7|7", "", chain},
	{"2 3 11|2 1 2|3 2 3|1|1|1", "", "1 2:2|2 3:3"},
	{"3 4|1 2|2 3|3 4", "", "1 2|2 3|3 4"},
	{"3 3|1 2|2 3|1 3", "", "1 2|2 3|1 3"},
	{"2 3|1 2|1 3", "", "1 2|1 3"},
	{"2 3|1 2|1 3", "first-row=data", "2 3|1 2|1 3"},
	{"2 9|1 2|1 3", "", "could be an edge, or the sizes"},
	{"4 5|" + chain, "first-row=sizes", "call for 4 more lines, but there are 3"},
	{"4 5|" + chain, "", "could be an edge, or the sizes"},
	{"5 3|" + chain, "", chain},
	{"1 5 3 9|" + chain, "", chain},
	{"p hs 5 3|" + chain, "", chain},
	{"3 3|2 3|1 3|1 2", "", "a METIS graph"},

	{"first,second,third|a,b,c|b,c,d|c,d,e", "", named},
	{"Gene1;Gene2;Gene3|a;b;c|b;c;d|c;d;e", "", named},
	{"gene,drug,disease|a,b,c|b,c,d|c,d,e", "", "could be an edge, or a heading"},
	{"gene,drug,disease|a,b,c|b,c,d|c,d,e", "first-row=heading", named},
	{"v1 v2|v3 v4|v5 v6", "", `"v1" "v2"|"v3" "v4"|"v5" "v6"`},
	{"A small hypergraph of mine|" + chain, "", chain},
	{"sep=,|Week 3|first,second,third|a,b,c|b,c,d|c,d,e", "", named},
	{"u,v,w,notes|a,b,c,|b,c,d,new|c,d,e,", "first-row=heading", named},
	{"// by hand|" + `{"e": [1, 2]}`, "", "1 2"},
	{"0,1,2|a,b,c|b,c,d|c,d,e", "", named},
	{",0,1,2|0,1,2,3|1,2,3,4|2,3,4,5", "", chain},
	{"0,1,2|1,2,3|2,3,4|1,4,5", "", "could be an edge, or a heading"},
	{"0 1 2|1 2 3|2 3 4", "", "0 1 2|1 2 3|2 3 4"},
	{`"V1" "V2" "V3"|"1" 1 2 3|"2" 2 3 4|"3" 3 4 5`, "", chain},
	{"id,a,b,c,time|7,1,2,3,2020|8,2,3,4,2021|9,3,4,5,2021", "", chain},
	{"edge,node|e,1|f,2|e,2|e,3|f,3|f,4", "", "1 2 3|2 3 4"},
	{"e1: 1 2 3|e2: 2 3 4|e3: 3 4 5", "", chain},

	{"1 2 3 2|2 3 4 0.5|3 4 5 1", "", weighted},
	{"2\t1\t2\t3|0,5\t2\t3\t4|1\t3\t4\t5", "", weighted},
	{"source,target,weight|1,2,7|2,3,8", "", "1 2:7|2 3:8"},
	{"n1,n2,load|1,2,7|2,3,8", "", "1 2:7|2 3:8"},
	{"u v w|1 2 7|2 3 8", "", "1 2 7|2 3 8"},
	{"# u v weight|1 2 7|2 3 8", "", "1 2:7|2 3:8"},
	{"1 2 7|2 3 8", "weights=last", "1 2:7|2 3:8"},
	{"1 2 1|2 3 8", "", "1 2:1|2 3:8"},
	{"a b 7|b c 8", "", `"a" "b":7|"b" "c":8`},
	{"1 2 {'weight': 7}|2 3 {}", "", "1 2:7|2 3:1"},
	{"1.0e+00 2.0e+00|2.0e+00 3.0e+00", "", "1 2|2 3"},

	{"Lee, A\tO'Hara|\"#2 (\"\"b\"\")\"\tLee, A", "", `"Lee, A" "O'Hara"|"#2 (""b"")" "Lee, A"`},
	{"90000001 7|7 90000002", "", `"90000001" "7"|"7" "90000002"`},
	{"1 2|2 2|2 3", "", "1 2|2 3"},
	{"1 2 3|7|2 3|2 3 4", "", "1 of size 1, 1 of size 2, 2 of size 3"},
	{"1 2 3|7|2 3|2 3 4", "edge-size=3", "1 2 3|2 3 4"},
	{"1 2|2 3", "edge-size=3", `no edge has the size "3"`},
	{"3|2|3", "", "nverts"},

	{`{"incidences": [{"edge": "e", "node": "a"}, {"edge": 1, "node": 7}, 
	    {"edge": "e", "node": 7}, {"edge": 1, "node": "b"}],
	  "edges": [{"edge": 1, "weight": 2}, {"edge": "e", "attrs": {"weight": 3}}]}`, "", `"a" "7":3|"7" "b":2`},
	{`{"edge-data": {"2": {"weight": 4}}, "edge-dict": {"2": ["2", "3"], "10": ["1", "2"]}}`, "", "2 3:4|1 2:1"},
	{`{"e1": [1, 2, 3], "e2": [2, 3, 4], "e3": [3, 4, 5]}`, "", chain},
	{`{"hyperedges": [[1, 2, 3], [2, 3, 4], [3, 4, 5]]}`, "", chain},
	{`{"network-type": "directed", "incidences": []}`, "", "is directed"},
	{`{"edge-dict": {"0": [[1], [2]]}}`, "", "directed edges"},
	{`{"incidences": [{"edge": 1}]}`, "", `incidence 1 lacks`},
	{`{"edge-dict":|{"0": [1, 2`, "", "line 2: the JSON is damaged or cut short"},
	{`{"title": "x"}`, "", "no hypergraph that is read"},
}

// listed gives the edges with | between them, and a colon before each weight.
func listed(g *Graph) string {
	edges := strings.Split(g.String(), "\n")[1:]
	for k := range g.weights {
		at := strings.LastIndexByte(edges[k], ' ')
		edges[k] = edges[k][:at] + ":" + edges[k][at+1:]
	}
	return strings.Join(edges, "|")
}

func TestEdgesAsTheyArePublished(t *testing.T) {
	for _, c := range cases {
		topic, answer, _ := strings.Cut(c.answer, "=")
		record := &guess.Record{Assume: map[string]string{topic: answer}}
		g, err := Read(t.Context(), record, strings.ReplaceAll(c.text, "|", "\n"))
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: %v, want %s", c.text, err, c.want)
			}
			continue
		}
		if got := listed(g); got != c.want {
			t.Errorf("%s gives %s, want %s", c.text, got, c.want)
		}
	}
}

func TestWeightsEnterTheLaplacian(t *testing.T) {
	g, err := Read(t.Context(), &guess.Record{}, "1 2 2.5\n2 3 4")
	if err != nil {
		t.Fatal(err)
	}
	var got [3][3]float64
	err = g.Laplacian(1, func(index []int, v float64) error {
		got[index[0]][index[1]] += v
		return nil
	})
	if want := [3][3]float64{{3.5, -2.5, 0}, {-2.5, 7.5, -4}, {0, -4, 5}}; err != nil || got != want {
		t.Errorf("got %v, %v", got, err)
	}
}

// In doubles, 0.1 + 0.2 is above the sum of those two doubles.
func TestADegreeIsNotRoundedUp(t *testing.T) {
	g, err := Read(t.Context(), &guess.Record{}, "1 2 0.1\n1 3 0.2")
	if err != nil {
		t.Fatal(err)
	}
	var degree float64
	err = g.Laplacian(0, func(index []int, v float64) error {
		if index[0] == 0 && index[1] == 0 {
			degree = v
		}
		return nil
	})
	if err != nil || degree != 0.3 {
		t.Errorf("the degree is %v, with the error %v", degree, err)
	}
}

// Any text is refused with a cause, or gives a hypergraph whose list and default sources read back the same.
func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(strings.ReplaceAll(c.text, "|", "\n"), "", uint8(0))
	}
	f.Add("2\n2", "1\n2\n2\n3", uint8(0))
	f.Fuzz(func(t *testing.T, text, second string, choice uint8) {
		record := &guess.Record{Assume: map[string]string{
			guess.FirstRow: []string{"", "heading", "sizes", "data"}[choice%4],
			guess.Weights:  []string{"", "none", "first", "last"}[choice/4%4],
			guess.EdgeSize: []string{"", "2", "3"}[choice/16%3],
		}}
		g, err := Read(t.Context(), record, text)
		if second != "" {
			g, err = ReadPair(t.Context(), record, text, second)
		}
		if err != nil {
			if _, ok := errors.AsType[*fault.Error](err); !ok {
				t.Fatalf("the refusal is %#v", err)
			}
			return
		}
		again, err := ReadTyped(t.Context(), &guess.Record{}, g.String())
		if err != nil || again.String() != g.String() || !slices.Equal(again.members, g.members) {
			t.Fatalf("%q reads back as %v, %v", g, again, err)
		}
		if _, err := g.RightSide(g.DefaultSources()); err != nil {
			t.Fatal(err)
		}
	})
}
