// Package lms is a small course system for tests. It plays a SCORM 1.2 package with scorm-again, an independent
// player from npm, and keeps what that commits. It serves the package as Moodle would, with nothing encoded.
//
// MTENSOR_SCORM_AGAIN names the player's script.
package lms

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io/fs"
	"maps"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"strings"
	"sync"
	"testing"
)

// MaxState is the length at which the system cuts cmi.suspend_data. The player does not enforce it.
const MaxState = 4096

// playerPage takes a student's values as JSON, the student's ID, and the address of the package's first page.
// The package is two frames down, as in Canvas and Blackboard. A commit that is refused is logged as an error.
const playerPage = `<!doctype html><html lang="en"><title>Course</title><link rel="icon" href="data:,">
<meta name="viewport" content="width=device-width">
<script src="/player.js"></script>
<script>
  window.API = new Scorm12API({lmsCommitUrl: "/commit/%[2]s", dataCommitFormat: "flattened", logLevel: 4});
  API.loadFromFlattenedJSON(%[1]s);
</script>
<body style="margin:0"><iframe title="Player" style="display:block;border:0;width:100%%;height:100vh" srcdoc='
  <body style="margin:0"><iframe title="Sheet" style="display:block;border:0;width:100%%;height:100vh" src="%[3]s">
  </iframe>'></iframe>`

// System is a running course system with one package.
type System struct {
	url string

	mutex    sync.Mutex
	students map[string]map[string]string
	down     bool
}

// Need returns the player's script. Without it the test is skipped, except under CI.
func Need(t testing.TB) []byte {
	t.Helper()
	const help = "scorm-again not found: run `npm install --prefix DIR scorm-again`, " +
		"and set MTENSOR_SCORM_AGAIN to DIR/node_modules/scorm-again/dist/scorm12.min.js"
	name := os.Getenv("MTENSOR_SCORM_AGAIN")
	if name == "" && os.Getenv("CI") != "true" {
		t.Skip(help)
	}
	script, err := os.ReadFile(name)
	if err != nil {
		t.Fatalf("%s (%v)", help, err)
	}
	return script
}

// Upload starts a system that plays a package until the test ends. It serves only the files that the manifest lists.
func Upload(t testing.TB, zipFile []byte) *System {
	t.Helper()
	player := Need(t)
	first, files, err := unpack(zipFile)
	if err != nil {
		t.Fatal(err)
	}
	s := &System{students: map[string]map[string]string{}}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /player.js", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(player) })
	mux.HandleFunc("POST /commit/{student}", s.commit)
	mux.HandleFunc("GET /play/{student}", func(w http.ResponseWriter, r *http.Request) {
		id := r.PathValue("student")
		values, _ := json.Marshal(s.launchValues(id))
		_, _ = fmt.Fprintf(w, playerPage, values, id, "/pluginfile.php/7/content/"+first)
	})
	mux.HandleFunc("GET /pluginfile.php/7/content/{name}", func(w http.ResponseWriter, r *http.Request) {
		name := r.PathValue("name")
		data, listed := files[name]
		if !listed {
			t.Errorf("the page asked for %s, which the manifest does not list", name)
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Content-Type", contentType(name))
		_, _ = w.Write(data)
	})
	server := httptest.NewServer(mux)
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	s.url = server.URL
	return s
}

func contentType(name string) string {
	switch extension := path.Ext(name); extension {
	case ".html", ".js", ".css", ".svg":
		return mime.TypeByExtension(extension)
	}
	return "application/octet-stream"
}

// unpack returns the first page and the files of the package's resource.
func unpack(zipFile []byte) (first string, files map[string][]byte, err error) {
	archive, err := zip.NewReader(bytes.NewReader(zipFile), int64(len(zipFile)))
	if err != nil {
		return "", nil, err
	}
	text, err := fs.ReadFile(archive, "imsmanifest.xml")
	if err != nil {
		return "", nil, err
	}
	type reference struct {
		Href string `xml:"href,attr"`
	}
	var manifest struct {
		Resource struct {
			reference
			Files []reference `xml:"file"`
		} `xml:"resources>resource"`
	}
	if err := xml.Unmarshal(text, &manifest); err != nil {
		return "", nil, err
	}
	files = map[string][]byte{}
	for _, file := range manifest.Resource.Files {
		files[file.Href], err = fs.ReadFile(archive, file.Href)
		if err != nil {
			return "", nil, err
		}
	}
	return manifest.Resource.Href, files, nil
}

// launchValues gives back a student's state only if the last visit was suspended or completed.
func (s *System) launchValues(id string) map[string]string {
	stored := s.Values(id)
	values := map[string]string{"cmi.core.student_id": id, "cmi.core.student_name": "Student, " + id}
	for _, element := range []string{"cmi.core.lesson_status", "cmi.core.score.raw", "cmi.core.lesson_mode"} {
		if stored[element] != "" {
			values[element] = stored[element]
		}
	}
	suspended := stored["cmi.core.exit"] == "suspend"
	if suspended {
		values["cmi.core.entry"] = "resume"
	}
	if suspended || stored["cmi.core.lesson_status"] == "completed" {
		state := stored["cmi.suspend_data"]
		values["cmi.suspend_data"] = state[:min(len(state), MaxState)]
	}
	return values
}

// commit ignores what a closing page sends, as if the browser had blocked it. The player sends that as plain text.
func (s *System) commit(w http.ResponseWriter, r *http.Request) {
	var values map[string]any
	err := json.NewDecoder(r.Body).Decode(&values)
	s.mutex.Lock()
	down := s.down
	s.mutex.Unlock()
	if err != nil || down || !strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") {
		_, _ = fmt.Fprint(w, `{"result": false, "errorCode": 101}`)
		return
	}
	for element, value := range values {
		s.Set(r.PathValue("student"), element, fmt.Sprint(value))
	}
	_, _ = fmt.Fprint(w, `{"result": true, "errorCode": 0}`)
}

// Address is where a student opens the package.
func (s *System) Address(student string) string { return s.url + "/play/" + student }

// Values returns what the system has stored for a student, by the names of SCORM's data model.
func (s *System) Values(student string) map[string]string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return maps.Clone(s.students[student])
}

// Set changes one of those values.
func (s *System) Set(student, element, value string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.students[student] == nil {
		s.students[student] = map[string]string{}
	}
	s.students[student][element] = value
}

// SetDown has the system refuse all commits, or take them again.
func (s *System) SetDown(down bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.down = down
}

// Summary returns a student's status, exit and score, with spaces between them.
func (s *System) Summary(student string) string {
	v := s.Values(student)
	return strings.Join(strings.Fields(v["cmi.core.lesson_status"]+" "+v["cmi.core.exit"]+" "+v["cmi.core.score.raw"]), " ")
}
