package site

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// vectorGo is the release whose simd/archsimd package the vector kernels are written for.
const vectorGo = "go1.27.3"

// portableExperiments turn off two defaults of that release which make the wasm larger.
const portableExperiments = "nojsonv2,nosizespecializedmalloc"

// vectorExperiments also turn on package simd/archsimd.
const vectorExperiments = "simd," + portableExperiments

// A Toolchain runs one release of the go command at the root of the module.
type Toolchain struct {
	// Root is the folder of go.mod.
	Root   string
	goroot string
	env    []string
	vector bool      // whether it builds the vector kernels
	log    io.Writer // takes a line for each thing that a build has to do without
}

// FindToolchain selects the release that builds the vector kernels, which the go command downloads
// on first use. If it cannot be had, the installed release is taken, and a line on log says so.
func FindToolchain(ctx context.Context, log io.Writer) (Toolchain, error) {
	vector, vectorErr := locate(ctx, "GOTOOLCHAIN="+vectorGo, "GOEXPERIMENT="+vectorExperiments)
	if vectorErr == nil {
		vector.vector = true
		vector.log = log
		return vector, nil
	}
	installed, err := locate(ctx, "GOEXPERIMENT=")
	if err != nil {
		return Toolchain{}, err
	}
	installed.log = log
	fmt.Fprintf(log, "%s is not available, so this build has the portable kernels, "+
		"which are slower on large dense problems.\n%v\n", vectorGo, vectorErr)
	return installed, nil
}

// portable returns the same release without the vector kernels, so that one wasm_exec.js serves both programs.
func (t Toolchain) portable() Toolchain {
	t.env = []string{"GOTOOLCHAIN=" + vectorGo, "GOEXPERIMENT=" + portableExperiments}
	t.vector = false
	return t
}

func locate(ctx context.Context, env ...string) (Toolchain, error) {
	t := Toolchain{env: env}
	out, err := t.run(ctx, nil, "env", "-json", "GOROOT", "GOMOD")
	if err != nil {
		return t, err
	}
	var found struct{ GOROOT, GOMOD string }
	if err := json.Unmarshal(out, &found); err != nil {
		return t, fmt.Errorf("reading the output of go env: %w", err)
	}
	t.goroot, t.Root = found.GOROOT, filepath.Dir(found.GOMOD)
	if _, err := os.Stat(filepath.Join(t.Root, "cmd", "mtensor")); err != nil {
		return t, fmt.Errorf("run this inside a checkout of mtensor: %w", err)
	}
	return t, nil
}

func (t Toolchain) run(ctx context.Context, env []string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = t.Root
	cmd.Env = slices.Concat(os.Environ(), t.env, env)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w\n%s", args[0], err, strings.TrimSpace(stderr.String()))
	}
	return out, nil
}

// build compiles a main package without symbols or the builder's paths. A flag overrides these defaults.
func (t Toolchain) build(ctx context.Context, p Platform, pkg, output string, flags ...string) error {
	args := slices.Concat([]string{"build", "-trimpath", "-ldflags=-s -w", "-o", output}, flags, []string{pkg})
	_, err := t.run(ctx, p.env(), args...)
	return err
}

// A Platform is a target of the Go compiler.
type Platform struct{ OS, Arch string }

func browser() Platform { return Platform{"js", "wasm"} }

func (p Platform) env() []string {
	return []string{"GOOS=" + p.OS, "GOARCH=" + p.Arch, "CGO_ENABLED=0"}
}
