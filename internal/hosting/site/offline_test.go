package site

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image/color"
	"image/png"
	"maps"
	"strings"
	"testing"
)

func stamped(t *testing.T, b Bundle) Bundle {
	t.Helper()
	out, err := b.Stamped()
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestStamped(t *testing.T) {
	first := stamped(t, Bundle{indexName: []byte(`<head><meta name="release" content="">`), workerName: []byte("serve()"), wasmName: {1}})
	if version := string(first[releaseName]); version == "" || !strings.Contains(string(first[indexName]), version) {
		t.Errorf("release %q has the index %q", version, first[indexName])
	}
	for _, name := range []string{indexName, releaseName, wasmName} {
		if entry := fmt.Sprintf(`%q:"%x"`, name, sha256.Sum256(first[name])); !strings.Contains(string(first[workerName]), entry) {
			t.Errorf("the service worker lacks %s", entry)
		}
	}
	if !maps.EqualFunc(first, stamped(t, first), bytes.Equal) {
		t.Error("stamping again made another release")
	}
	for _, name := range []string{indexName, workerName, wasmName} {
		changed := maps.Clone(first)
		changed[name] = append(bytes.Clone(first[name]), ' ')
		if bytes.Equal(stamped(t, changed)[releaseName], first[releaseName]) {
			t.Errorf("a change to %s left the version as it was", name)
		}
	}
	if _, err := (Bundle{indexName: {}, workerName: {}}).Stamped(); err == nil {
		t.Error("an index without the tag was stamped")
	}
}

func TestIconsKeepToTheSafeCircle(t *testing.T) {
	files, err := icons()
	if err != nil {
		t.Fatal(err)
	}
	ground, strokes := iconDesign()
	for _, size := range []int{192, 512} {
		picture, err := png.Decode(bytes.NewReader(files[fmt.Sprintf("icon-%d.png", size)]))
		if err != nil || picture.Bounds().Dx() != size {
			t.Fatalf("the icon of size %d: error %v", size, err)
		}
		seen := map[color.Color]bool{}
		for i := range size * size {
			c, x, y := picture.At(i%size, i/size), i%size-size/2, i/size-size/2
			seen[c] = true
			if c != ground && 25*(x*x+y*y) > 4*size*size {
				t.Fatalf("at size %d, the pixel (%d, %d) from the centre may be cropped", size, x, y)
			}
		}
		if !seen[strokes[0].colour] || !seen[strokes[1].colour] {
			t.Errorf("at size %d, a stroke is missing", size)
		}
	}
}
