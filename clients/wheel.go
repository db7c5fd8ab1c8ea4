package clients

import (
	"archive/zip"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"time"
)

// A wheel is a zip archive of a package and a folder NAME-VERSION.dist-info, whose RECORD lists every file with its
// hash. The format is at https://packaging.python.org/en/latest/specifications/binary-distribution-format/.

const metadata = `Metadata-Version: 2.1
Name: mtensor
Version: %s
Summary: Minimal and maximal nonnegative solutions of tensor equations, with bounds that are proved
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
`

const entryPoints = `[console_scripts]
mtensor = mtensor.__main__:main
`

// platformTags returns Python's names for a platform of Go's, or nil.
func platformTags(system, arch string) []string {
	// On Linux the command is linked statically, so it runs with any C library.
	linux := func(machine string) []string { return []string{"manylinux2014_" + machine, "musllinux_1_1_" + machine} }
	return map[string][]string{
		"linux/amd64":   linux("x86_64"),
		"linux/arm64":   linux("aarch64"),
		"linux/386":     linux("i686"),
		"linux/ppc64le": linux("ppc64le"),
		"linux/s390x":   linux("s390x"),
		"darwin/amd64":  {"macosx_13_0_x86_64"},
		"darwin/arm64":  {"macosx_13_0_arm64"},
		"windows/amd64": {"win_amd64"},
		"windows/arm64": {"win_arm64"},
		"windows/386":   {"win32"},
	}[system+"/"+arch]
}

// pythonVersion turns the version of a Go module into one that pip orders in the same way.
// A commit between releases, such as v1.2.4-0.20260102030405-abcdef, becomes 1.2.4.dev20260102030405.
func pythonVersion(module string) string {
	parts := regexp.MustCompile(`^v(\d+\.\d+\.\d+)(-(?:.*\.)?(\d{14})?)?`).FindStringSubmatch(module)
	switch {
	case parts == nil:
		return "0.0.0"
	case parts[2] == "":
		return parts[1]
	}
	return parts[1] + ".dev" + cmp.Or(parts[3], "0")
}

type wheelFile struct {
	name string
	data []byte
	mode fs.FileMode
}

func buildWheel(c Command, version string, tags []string) ([]byte, error) {
	files, err := packageFiles(c)
	if err != nil {
		return nil, err
	}
	about := "Wheel-Version: 1.0\nGenerator: mtensor\nRoot-Is-Purelib: false\n"
	for _, tag := range tags {
		about += "Tag: py3-none-" + tag + "\n"
	}
	info := "mtensor-" + version + ".dist-info/"
	files = append(files,
		wheelFile{info + "METADATA", fmt.Appendf(nil, metadata, version), 0o644},
		wheelFile{info + "WHEEL", []byte(about), 0o644},
		wheelFile{info + "entry_points.txt", []byte(entryPoints), 0o644},
		wheelFile{info + "LICENSE", c.Licences, 0o644})

	var record []byte
	for _, f := range files {
		sum := sha256.Sum256(f.data)
		hash := base64.RawURLEncoding.EncodeToString(sum[:])
		record = fmt.Appendf(record, "%s,sha256=%s,%d\n", f.name, hash, len(f.data))
	}
	record = fmt.Appendf(record, "%sRECORD,,\n", info)
	return zipped(append(files, wheelFile{info + "RECORD", record, 0o644}))
}

// packageFiles returns the Python sources and the command.
func packageFiles(c Command) ([]wheelFile, error) {
	command, err := os.ReadFile(c.Path)
	if err != nil {
		return nil, err
	}
	files := []wheelFile{{"mtensor/bin/mtensor", command, 0o755}}
	if c.OS == "windows" {
		files[0].name += ".exe"
	}
	names, err := fs.Glob(sources, "python/mtensor/*")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		data, err := sources.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, wheelFile{strings.TrimPrefix(name, "python/"), data, 0o644})
	}
	return files, nil
}

func zipped(files []wheelFile) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	// A fixed date lets the same build give the same bytes. Zip has none before 1980.
	date := time.Date(1980, time.January, 2, 0, 0, 0, 0, time.UTC)
	for _, f := range files {
		header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: date}
		header.SetMode(f.mode)
		w, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(f.data); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
