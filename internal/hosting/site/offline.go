package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
)

const (
	indexName   = "index.html"
	releaseName = "release.txt"
	workerName  = "service-worker.js"
)

var (
	releaseTag  = regexp.MustCompile(`<meta name="release" content="[^"]*">`)
	releaseLine = regexp.MustCompile(`^const release = .*\n`)
)

// Stamped returns the bundle as one release: its version is in the index and in release.txt, and the service
// worker has the hash of every file. A bundle that is changed afterwards must be stamped again.
func (b Bundle) Stamped() (Bundle, error) {
	if !releaseTag.Match(b[indexName]) || b[workerName] == nil {
		return nil, errors.New("the site needs a release tag in " + indexName + ", and " + workerName)
	}
	out := maps.Clone(b)
	tag := func(version string) {
		out[indexName] = releaseTag.ReplaceAllLiteral(b[indexName], fmt.Appendf(nil, `<meta name="release" content="%s">`, version))
		out[releaseName] = []byte(version)
	}
	tag("")
	out[workerName] = releaseLine.ReplaceAllLiteral(b[workerName], nil)
	version := out.Version()
	tag(version)

	hashes := map[string]string{}
	for name, content := range out {
		if name != workerName {
			hashes[name] = fmt.Sprintf("%x", sha256.Sum256(content))
		}
	}
	files, err := json.Marshal(hashes)
	line := fmt.Appendf(nil, "const release = {version: %q, files: %s};\n", version, files)
	out[workerName] = bytes.Join([][]byte{line, out[workerName]}, nil)
	return out, err
}
