// Package scorm puts a sheet into a course system, by SCORM 1.2: it writes the package that a teacher uploads,
// talks to the system that plays it, and fits a student's work into the little room that the system gives.
package scorm

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"errors"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

const (
	manifestName = "imsmanifest.xml"
	indexName    = "index.html"
	// charsetTag is the place in the index after which the sheet goes, ahead of any script.
	charsetTag = `<meta charset="utf-8">`
)

// Package returns a zip file with the site's files, which open at the sheet, and the manifest.
func Package(s sheet.Sheet, site []host.SiteFile, now time.Time) ([]byte, error) {
	link, err := s.Link()
	if err != nil {
		return nil, err
	}
	files := slices.Clone(site)
	at := slices.IndexFunc(files, func(f host.SiteFile) bool { return f.Name == indexName })
	if at < 0 || !bytes.Contains(files[at].Data, []byte(charsetTag)) {
		return nil, errors.New("the site’s " + indexName + " is not as it was built")
	}
	sheetTag := `<meta name="course" content="` + link + `">` // a link has no character that needs escaping
	files[at].Data = bytes.Replace(files[at].Data, []byte(charsetTag), []byte(charsetTag+sheetTag), 1)
	files = slices.Insert(files, 0, host.SiteFile{Name: manifestName, Data: manifest(s, files)})
	return zipFiles(files, now)
}

// manifestLayout takes the sheet's ID, its title and the list of files. It has one item, and no mastery score:
// with one, a course system overwrites the status that the page reports.
const manifestLayout = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="mtensor-%[1]s" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="organization">
    <organization identifier="organization">
      <title>%[2]s</title>
      <item identifier="sheet" identifierref="page" isvisible="true">
        <title>%[2]s</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
%[3]s    </resource>
  </resources>
</manifest>
`

func manifest(s sheet.Sheet, files []host.SiteFile) []byte {
	var list strings.Builder
	for _, file := range files {
		fmt.Fprintf(&list, "      <file href=\"%s\"/>\n", xmlText(file.Name))
	}
	title := cmp.Or(strings.TrimSpace(xmlText(s.Title)), sheet.Sheet{}.Name())
	return fmt.Appendf(nil, manifestLayout, s.ID(), title, list.String())
}

// xmlText escapes a text, and puts a space for each character that XML forbids or that would break the line.
func xmlText(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\ufffe' || r == '\uffff' {
			return ' '
		}
		return r
	}, text)
	return html.EscapeString(text)
}

// zipFiles deflates every file, those that are packed already at level 0. It stores none, because Go writes a
// file's size after its data, and Java's zip streams, which course systems use, accept that only for deflated files.
func zipFiles(files []host.SiteFile, now time.Time) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range files {
		level := flate.BestSpeed
		if strings.HasSuffix(file.Name, ".gz") {
			level = flate.NoCompression
		}
		archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
			return flate.NewWriter(w, level)
		})
		w, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: now})
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(file.Data); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
