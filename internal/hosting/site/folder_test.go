package site

import (
	"bytes"
	"io/fs"
	"maps"
	"os"
	"strings"
	"testing"
)

// hostFiles are what a host may keep beside the site. Some of the names are much like a build's.
func hostFiles() Bundle {
	files := Bundle{}
	for _, name := range []string{
		"CNAME", ".nojekyll", ".htaccess", ".git/HEAD", "notes/index.html",
		"own.js", "own.js.gz", "own.0123456789abcdef.js",
	} {
		files[name] = []byte("the host's " + name)
	}
	return files
}

func folderWith(t *testing.T, bundles ...Bundle) string {
	t.Helper()
	dir := t.TempDir()
	for _, files := range bundles {
		if err := os.CopyFS(dir, files.FS()); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// wantFolder checks that a folder holds exactly these files, besides the build's list.
func wantFolder(t *testing.T, dir string, bundles ...Bundle) {
	t.Helper()
	want, got := Bundle{}, Bundle{}
	for _, files := range bundles {
		maps.Copy(want, files)
	}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && name != listName {
			got[name], err = fs.ReadFile(os.DirFS(dir), name)
		}
		return err
	})
	if err != nil || !maps.EqualFunc(got, want, bytes.Equal) {
		t.Errorf("the folder holds %v, want %v (error %v)", got.Names(), want.Names(), err)
	}
}

func TestARebuildTouchesOnlyWhatABuildWrote(t *testing.T) {
	dir := folderWith(t, hostFiles())
	for _, style := range []string{"a{}", "b{}", "b{}"} {
		built := smallBuild()
		built["app.css"] = []byte(style)
		r := mustRelease(t, built, Quick)
		if err := r.Write(dir); err != nil {
			t.Fatal(err)
		}
		wantFolder(t, dir, hostFiles(), r.Files)
	}
}

func TestARebuildOverTheFirstRelease(t *testing.T) {
	first := Bundle{
		"release.txt": []byte("83c1f2a07be4d519"),
		"index.html":  []byte(`<head><meta name="release" content="83c1f2a07be4d519">`),
	}
	for name := range strings.FieldsSeq(`app.css app.wasm app.wasm.br app.wasm.gz boot.js boot.js.br early.js events.js
		icon-192.png icon-512.png icon-512.png.gz icon.svg index.html.gz licences.txt manifest.webmanifest offline.js
		patch.js platform.js service-worker.js wasm_exec.js worker.js`) {
		first[name] = []byte("old")
	}
	dir := folderWith(t, first, hostFiles())
	r := mustRelease(t, smallBuild(), None)
	if err := r.Write(dir); err != nil {
		t.Fatal(err)
	}
	wantFolder(t, dir, hostFiles(), r.Files)
}

func TestAHostsFileIsNeverReplaced(t *testing.T) {
	for _, name := range []string{indexName, latestName, versionName + "/notes"} {
		own := Bundle{name: []byte("the host's"), "app.wasm": {}}
		dir := folderWith(t, own)
		err := mustRelease(t, smallBuild(), None).Write(dir)
		if first, _, _ := strings.Cut(name, "/"); err == nil || !strings.Contains(err.Error(), first) {
			t.Errorf("writing over %s gave %v", name, err)
		}
		wantFolder(t, dir, own)
	}
}

func TestTheListNamesNothingOutsideItsFolder(t *testing.T) {
	dir := folderWith(t, Bundle{
		"thesis.tex":       {},
		"site/notes/a":     {},
		"site/" + listName: []byte("../thesis.tex\nnotes/a\nnotes\n"),
	})
	if names, err := builtFiles(dir + "/site"); err != nil || len(names) > 0 {
		t.Errorf("a build would remove %v (error %v)", names, err)
	}
}
