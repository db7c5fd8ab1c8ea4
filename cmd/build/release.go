package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"example.com/mtensor/clients"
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

// writeRelease writes the site, and then each build of the command.
func writeRelease(ctx context.Context, opt options) error {
	wanted, err := binaries(opt.cross)
	if err != nil {
		return err
	}
	dir, err := filepath.Abs(opt.dir)
	if err != nil {
		return err
	}
	siteDir := filepath.Join(dir, "site")
	if err := site.CheckWritable(siteDir); err != nil { // first, so that a wrong folder is known before the wait
		return err
	}
	toolchain, bundle, err := buildSite(ctx, site.Options{Fallback: true, Debug: opt.debug})
	if err != nil {
		return err
	}
	fmt.Fprintln(os.Stderr, "Compressing; this takes a minute or two.")
	release, err := site.NewRelease(bundle, site.Best)
	if err != nil {
		return err
	}
	if err := release.Write(siteDir); err != nil {
		return err
	}
	visit := release.FirstVisit()
	fmt.Printf("%s (version %s, first visit %d bytes with Brotli, %d from a host that compresses nothing)\n",
		siteDir, release.Version, visit.Brotli, visit.Plain)

	for _, b := range wanted {
		output := filepath.Join(dir, b.name)
		if err := site.BuildCommand(ctx, toolchain, b.platform, siteDir, output); err != nil {
			return err
		}
		fmt.Println(output)
		command := clients.Command{Path: output, OS: b.platform.OS, Arch: b.platform.Arch}
		command.Licences = bundle["licences.txt"]
		wheel, err := clients.Write(dir, command)
		if err != nil {
			return err
		}
		fmt.Println(cmp.Or(wheel, "(there is no Python package for this platform)"))
	}
	return nil
}
