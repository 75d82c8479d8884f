package main

import (
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// currentAge is built from age's module. The tests also run the age on PATH, and the okcn command.
var currentAge, testdata string

func TestMain(m *testing.M) {
	bin := must(os.MkdirTemp("", "bin"))
	defer os.RemoveAll(bin)
	currentAge, testdata = filepath.Join(bin, "current-age"), must(filepath.Abs("testdata"))
	for program, source := range map[string]string{bin: ".", currentAge: "filippo.io/age/cmd/age"} {
		if output, err := exec.Command("go", "build", "-o", program, source).CombinedOutput(); err != nil {
			log.Fatalf("%v: %s", err, output)
		}
	}
	os.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A shell runs commands in a new folder, which holds a key `id`, its recipient `pub`, and `notes`.
type shell struct {
	*testing.T
	age string
}

func newShell(t *testing.T, age string) shell {
	t.Chdir(t.TempDir())
	sh := shell{t, age}
	sh.run("age-plugin-okcn keygen -o id >pub; echo attack at dawn >notes")
	return sh
}

func withEachAge(t *testing.T, test func(sh shell)) {
	for _, age := range []string{"age", currentAge} {
		t.Run(filepath.Base(age), func(t *testing.T) { test(newShell(t, age)) })
	}
}

func (sh shell) try(script string) (stdout, stderr string, process *os.ProcessState) {
	command := exec.Command("bash", "-euo", "pipefail", "-c", script)
	command.Env = append(os.Environ(), "age="+sh.age, "testdata="+testdata)
	var out, errs strings.Builder
	command.Stdout, command.Stderr = &out, &errs
	command.Run() // The process state tells how it went.
	return out.String(), errs.String(), command.ProcessState
}

// run gives the output of a script that must succeed in silence.
func (sh shell) run(script string) string {
	sh.Helper()
	stdout, stderr, process := sh.try(script)
	if !process.Success() || stderr != "" {
		sh.Fatalf("%s\n%v: %s%s", script, process, stdout, stderr)
	}
	return stdout
}

// refuse gives the error of a script that must fail with that cause, and with no output.
func (sh shell) refuse(script, cause string) string {
	sh.Helper()
	stdout, stderr, process := sh.try(script)
	if process.ExitCode() != 1 || stdout != "" || !regexp.MustCompile(cause).MatchString(stderr) {
		sh.Errorf("%s\n%v, with output %q and error %q; want %q", script, process, stdout, stderr, cause)
	}
	return stderr
}

func (sh shell) write(name, text string) {
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		sh.Fatal(err)
	}
}
