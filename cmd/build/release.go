package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"example.com/mtensor/internal/hosting/site"
)

// A binary is one build of the command.
type binary struct {
	platform site.Platform
	name     string
}

// binaries lists the command for this machine, then one for each OS/ARCH in the comma-separated list.
func binaries(cross string) ([]binary, error) {
	list := []binary{{site.Platform{OS: runtime.GOOS, Arch: runtime.GOARCH}, "mtensor"}}
	for target := range strings.FieldsFuncSeq(cross, func(r rune) bool { return r == ',' || r == ' ' }) {
		system, arch, _ := strings.Cut(target, "/")
		if system == "" || arch == "" {
			return nil, fmt.Errorf("-cross: %q is not OS/ARCH; go tool dist list names the platforms", target)
		}
		list = append(list, binary{site.Platform{OS: system, Arch: arch}, "mtensor-" + system + "-" + arch})
	}
	for i, b := range list {
		if b.platform.OS == "windows" {
			list[i].name += ".exe"
		}
	}
	return list, nil
}

func release(ctx context.Context, dir, cross string) error {
	wanted, err := binaries(cross)
	if err != nil {
		return err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	siteDir := filepath.Join(dir, "site")
	if err := site.CheckReplaceable(siteDir); err != nil {
		return err
	}
	toolchain, bundle, err := buildSite(ctx)
	if err != nil {
		return err
	}
	fmt.Fprintln(os.Stderr, "Compressing; this takes about a minute.")
	compressed, err := bundle.Compress(site.Best)
	if err != nil {
		return err
	}
	if err := compressed.Write(siteDir); err != nil {
		return err
	}
	fmt.Printf("%s (version %s, first visit %d bytes of %d allowed)\n",
		siteDir, bundle.Version(), compressed.FirstVisit, site.MaxFirstVisit)
	for _, b := range wanted {
		output := filepath.Join(dir, b.name)
		if err := site.BuildCommand(ctx, toolchain, b.platform, siteDir, output); err != nil {
			return err
		}
		fmt.Println(output)
	}
	if over := compressed.FirstVisit - site.MaxFirstVisit; over > 0 {
		return fmt.Errorf("everything was written, but a first visit is %d bytes over its limit", over)
	}
	return nil
}
