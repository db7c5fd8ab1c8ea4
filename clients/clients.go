// Package clients adds to a release what calls the command from other languages: a Python package as a wheel,
// and a function for MATLAB and Octave. Both only pass data; all logic is in the command.
package clients

import (
	"debug/buildinfo"
	"embed"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

//go:embed python/mtensor/*.py python/mtensor/py.typed matlab/mtensor_solve.m
var sources embed.FS

// Command is one build of the command.
type Command struct {
	Path     string
	OS, Arch string
	// Licences are those of everything in it.
	Licences []byte
}

// Write adds the MATLAB function to the release in dir, and the wheel that holds the command.
// It returns the path of the wheel, or "" if wheels have no name for that platform.
func Write(dir string, c Command) (wheel string, err error) {
	const function = "matlab/mtensor_solve.m"
	data, err := sources.ReadFile(function)
	if err != nil {
		return "", err
	}
	if err := writeFile(filepath.Join(dir, function), data); err != nil {
		return "", err
	}
	tags := platformTags(c.OS, c.Arch)
	if tags == nil {
		return "", nil
	}
	info, err := buildinfo.ReadFile(c.Path)
	if err != nil {
		return "", err
	}
	version := pythonVersion(info.Main.Version)
	data, err = buildWheel(c, version, tags)
	if err != nil {
		return "", err
	}
	ending := "-py3-none-" + strings.Join(tags, ".") + ".whl"
	// The wheel of an earlier build has another version in its name.
	earlier, _ := fs.Glob(os.DirFS(dir), "python/mtensor-*"+ending) // the pattern is well formed
	for _, name := range earlier {
		if err := os.Remove(filepath.Join(dir, name)); err != nil {
			return "", err
		}
	}
	wheel = filepath.Join(dir, "python", "mtensor-"+version+ending)
	return wheel, writeFile(wheel, data)
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}
