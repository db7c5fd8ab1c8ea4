package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// The files by which a page finds the present release. Like the index, they keep their names in every release.
const (
	versionName       = "release.txt"
	serviceWorkerName = "service-worker.js"
	latestName        = "latest.js"
)

// releaseTag stands in the prerendered index, and is filled in here.
const releaseTag = `<meta name="release" content="">`

// A Release is the site as a host serves it.
//
// Each script, stylesheet and program has a hash in its name, as in boot.0123456789abcdef.js, and refers to the others
// by such names. So a cache may keep a file for as long as it likes, and a page never gets one of another release.
type Release struct {
	// Version changes with the name or the content of any file.
	Version string
	// Files has NAME.br and NAME.gz beside each file that they shrink.
	Files Bundle
	names map[string]string // of each file in the release, by its name in the build
}

// NewRelease makes a release of the files that [Build] returns.
func NewRelease(built Bundle, effort Effort) (Release, error) {
	if !bytes.Contains(built[indexName], []byte(releaseTag)) || built[serviceWorkerName] == nil {
		return Release{}, errors.New("the site needs a release tag in " + indexName + ", and " + serviceWorkerName)
	}
	r := Release{Version: built.hash(), Files: Bundle{}, names: map[string]string{}}
	for name, content := range built {
		r.names[name] = releasedName(name, content, r.Version)
	}
	files := Bundle{versionName: []byte(r.Version)}
	for name, content := range built {
		if path.Ext(name) == ".js" {
			content = r.withReleasedNames(content)
		}
		files[r.Name(name)] = content
	}

	// The index lists the sizes of the other files, and the service worker lists the hash of the index too.
	serviceWorker := files[serviceWorkerName]
	delete(files, indexName)
	delete(files, serviceWorkerName)
	if err := r.add(files, effort); err != nil {
		return Release{}, err
	}
	sizes := r.sizesAsJSON(files)
	files[indexName] = r.index(built, sizes)
	definition := fmt.Appendf(nil, "const release = {version: %q, sizes: %s, hashes: %s};\n",
		r.Version, sizes, hashesAsJSON(files))
	err := r.add(Bundle{indexName: files[indexName], serviceWorkerName: append(definition, serviceWorker...)}, effort)
	return r, err
}

// releasedName puts a hash before the extension.
// A program has its own, so that a visitor does not fetch it again when only a stylesheet has changed.
func releasedName(name string, content []byte, version string) string {
	extension := path.Ext(name)
	stem := strings.TrimSuffix(name, extension)
	switch {
	case name == serviceWorkerName || name == latestName:
		return name
	case extension == ".js" || extension == ".css":
		return stem + "." + version + extension
	case extension == ".wasm":
		return stem + "." + shortHash(content) + extension
	}
	return name
}

// Name returns what a file of the build is called in this release.
func (r Release) Name(built string) string { return r.names[built] }

// withReleasedNames rewrites each "NAME" and "./NAME" that stands in double quotes.
func (r Release) withReleasedNames(text []byte) []byte {
	var pairs []string
	for built, released := range r.names {
		pairs = append(pairs, `"`+built+`"`, `"`+released+`"`, `"./`+built+`"`, `"./`+released+`"`)
	}
	return []byte(strings.NewReplacer(pairs...).Replace(string(text)))
}

// add adds files and their compressed forms.
func (r Release) add(files Bundle, effort Effort) error {
	forms, err := files.compressed(effort)
	maps.Copy(r.Files, files)
	maps.Copy(r.Files, forms)
	return err
}

var staticImport = regexp.MustCompile(`(?m)^import .*"\./([^"]+)";$`)

// index fills in the release tag, and asks for the imported modules at once, which saves a round trip.
func (r Release) index(built Bundle, sizes []byte) []byte {
	imported := map[string]bool{}
	for name, content := range built {
		if path.Ext(name) != ".js" {
			continue
		}
		for _, match := range staticImport.FindAllSubmatch(content, -1) {
			imported[string(match[1])] = true
		}
	}
	var preloads string
	for _, name := range slices.Sorted(maps.Keys(imported)) {
		preloads += `<link rel="modulepreload" href="` + r.Name(name) + `">`
	}
	quotedSizes := html.EscapeString(string(sizes))
	tag := fmt.Sprintf(`<meta name="release" content="%s" data-sizes="%s">`, r.Version, quotedSizes)

	index := string(r.withReleasedNames(built[indexName]))
	index = strings.Replace(index, releaseTag, tag, 1)
	index = strings.Replace(index, "</head>", preloads+"</head>", 1)
	return []byte(index)
}

// sizesAsJSON lists the given files, and the gzipped programs, which a page may ask for by name.
func (r Release) sizesAsJSON(files Bundle) []byte {
	sizes := map[string]int{}
	for name, content := range files {
		sizes[name] = len(content)
		if packed, ok := r.Files[name+".gz"]; ok && path.Ext(name) == ".wasm" {
			sizes[name+".gz"] = len(packed)
		}
	}
	text, _ := json.Marshal(sizes) // a map of numbers always encodes
	return text
}

func hashesAsJSON(files Bundle) []byte {
	hashes := map[string]string{}
	for name, content := range files {
		hashes[name] = fmt.Sprintf("%x", sha256.Sum256(content))
	}
	text, _ := json.Marshal(hashes) // a map of strings always encodes
	return text
}
