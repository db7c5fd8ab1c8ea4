package site

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

const mainPackage = "./cmd/mtensor"

// BuildCommand compiles mtensor for a platform, with the site that a build wrote to siteDir inside it.
// The host's own files in that folder are left out. An overlay shows the compiler the others as cmd/mtensor/site.
func BuildCommand(ctx context.Context, t Toolchain, p Platform, siteDir, output string) error {
	names, err := builtFiles(siteDir)
	if err != nil {
		return err
	}
	embedDir := filepath.Join(t.Root, mainPackage, "site")
	replace := map[string]string{}
	for _, name := range names {
		replace[filepath.Join(embedDir, name)] = filepath.Join(siteDir, name)
	}
	if len(names) > 0 {
		replace[filepath.Join(embedDir, "absent.txt")] = ""
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "mtensor-overlay-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	overlayFile := filepath.Join(scratch, "overlay.json")
	if err := os.WriteFile(overlayFile, overlay, 0o600); err != nil {
		return err
	}
	if err := t.build(ctx, p, mainPackage, output, "-overlay", overlayFile); err != nil {
		return fmt.Errorf("building for %s/%s: %w", p.OS, p.Arch, err)
	}
	return nil
}
