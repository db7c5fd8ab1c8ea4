package scorm

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

func testSite() []host.SiteFile {
	return []host.SiteFile{
		{Name: "index.html", Data: []byte(`<!doctype html><head><meta charset="utf-8"><script src="a.js"></script>`)},
		{Name: "a.js", Data: []byte("start()")},
		{Name: "app.wasm.gz", Data: bytes.Repeat([]byte{0x1f, 0x8b}, 1000)},
	}
}

func titled(title string) sheet.Sheet {
	return sheet.Sheet{Title: title, Items: []sheet.Item{{Exercise: "rate", Points: 1}}}
}

func unzipped(t *testing.T, s sheet.Sheet) map[string][]byte {
	t.Helper()
	data, err := Package(s, testSite(), time.Unix(1_700_000_000, 0))
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	files := map[string][]byte{}
	for _, f := range archive.File {
		if files[f.Name], err = fs.ReadFile(archive, f.Name); err != nil || f.Method != zip.Deflate {
			t.Fatalf("%s has method %d; error %v", f.Name, f.Method, err)
		}
	}
	return files
}

func TestThePackageHoldsTheSiteAndTheSheet(t *testing.T) {
	s := titled("Week 1: <b>&amp;</b>\x00\"’")
	files := unzipped(t, s)
	var got struct {
		Title    string `xml:"organizations>organization>item>title"`
		Resource struct {
			Type  string `xml:"scormtype,attr"`
			Href  string `xml:"href,attr"`
			Files []struct {
				Href string `xml:"href,attr"`
			} `xml:"file"`
		} `xml:"resources>resource"`
	}
	if err := xml.Unmarshal(files["imsmanifest.xml"], &got); err != nil {
		t.Fatal(err)
	}
	site := testSite()
	if got.Title != "Week 1: <b>&amp;</b> \"’" || got.Resource.Type != "sco" || len(got.Resource.Files) != len(site) {
		t.Fatalf("the manifest has %+v", got)
	}
	for i, file := range site[1:] {
		if got.Resource.Files[i+1].Href != file.Name || !bytes.Equal(files[file.Name], file.Data) {
			t.Errorf("%s is not in the package as it was", file.Name)
		}
	}
	link, _ := s.Link()
	if index := string(files[got.Resource.Href]); !strings.Contains(index, `content="`+link+`"><script`) {
		t.Errorf("the index is %s", index)
	}
}

func TestTheManifestFitsTheSchemas(t *testing.T) {
	// This schema imports that of the manifest, and adds the attribute scormtype.
	const schema = "../../../../../shared/samples/scorm/adlcp_rootv1p2.xsd"
	if _, err := os.Stat(schema); err != nil {
		t.Skip("the schemas of SCORM 1.2 are not at hand")
	}
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	validate := func(manifest []byte) ([]byte, error) {
		command := exec.CommandContext(t.Context(), "xmllint", "--noout", "--nonet", "--schema", schema, "-")
		command.Stdin = bytes.NewReader(manifest)
		return command.CombinedOutput()
	}
	var manifest []byte
	for _, title := range []string{"", "\x01", "]]><a b='\uffff'>", strings.Repeat("𝒜&", sheet.MaxTitle/2)} {
		manifest = unzipped(t, titled(title))["imsmanifest.xml"]
		if out, err := validate(manifest); err != nil {
			t.Errorf("with the title %q: %s", title, out)
		}
	}
	if _, err := validate(bytes.Replace(manifest, []byte(`"sco"`), []byte(`"other"`), 1)); err == nil {
		t.Error("a wrong manifest passed")
	}
}
