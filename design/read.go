package design

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/pumpsmith/pumpsmith/design/internal/schema"
	"github.com/pumpsmith/pumpsmith/design/internal/units"
)

// fileVersion is the version of the design file's format.
const fileVersion = 1

var specSchema = schema.Of[Spec](fileVersion)

// Read reads a design file. Any error is an *InputError.
func Read(path string) (*Spec, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadableFile(path, err)
	}
	defer file.Close()
	// One byte past the limit is enough for Parse to refuse it.
	data, err := io.ReadAll(io.LimitReader(file, schema.MaxBytes+1))
	if err != nil {
		return nil, unreadableFile(path, err)
	}
	return Parse(path, data)
}

func unreadableFile(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &InputError{Problems: []Problem{{
		Place:  path,
		Cause:  "cannot read the file: " + err.Error(),
		Remedy: "give the path of a design file that you may read",
	}}}
}

// Parse reads the YAML or JSON text of a design file. The name is the file's
// path, for messages and for the files that it names. Any error is an
// *InputError, which lists all of the faults.
func Parse(name string, data []byte) (*Spec, error) {
	spec, lines, faults := specSchema.Read(data)
	if len(faults) > 0 {
		return nil, faultsIn(name, faults)
	}
	spec.origins = make(origins, len(lines))
	for key, line := range lines {
		spec.origins[key] = placeIn(name, line)
	}
	return spec, nil
}

// Set gives a dotted key, or a whole section, a value written as in a design
// file: Set("duty.head", "32 m"). Text such as the name is taken as it is. An
// empty value or "null" leaves the key for the program to choose.
//
// Copies of s never change, nor does s if there is an error, which is an *InputError.
func (s *Spec) Set(key, value string) error {
	key = strings.TrimSpace(key)
	changed, faults := specSchema.Set(s, key, value)
	if len(faults) > 0 {
		return faultsIn("", faults)
	}
	changed.origins = maps.Clone(s.origins)
	maps.DeleteFunc(changed.origins, func(k, _ string) bool { return k == key || strings.HasPrefix(k, key+".") })
	*s = *changed
	return nil
}

func faultsIn(file string, faults []schema.Fault) error {
	problems := make([]Problem, len(faults))
	for i, f := range faults {
		problems[i] = Problem{Place: placeIn(file, f.Line), Key: f.Key, Cause: f.Cause, Remedy: f.Remedy}
	}
	return &InputError{Problems: problems}
}

func placeIn(file string, line int) string {
	if line == 0 {
		return file
	}
	return file + ":" + strconv.Itoa(line)
}

// folder is where a path given for the key starts: the folder of the file that
// stated it, or else the working directory.
func (o origins) folder(key string) string { return filepath.Dir(o[key]) }

// problem is a fault of a key, placed where the key was stated.
func (s *Spec) problem(key, cause, remedy string) Problem {
	return Problem{Place: s.origins[key], Key: key, Cause: cause, Remedy: remedy}
}

// rangeProblems holds a Spec that was built or changed in Go to its field tags.
func (s *Spec) rangeProblems() []Problem {
	var problems []Problem
	for _, f := range specSchema.Check(s) {
		problems = append(problems, s.problem(f.Key, f.Cause, f.Remedy))
	}
	return problems
}

// stated lists the dotted keys that have a value, in struct order.
func (s *Spec) stated() []string { return specSchema.Stated(s) }

// clone returns a copy that shares no memory with s.
func (s *Spec) clone() *Spec {
	c := specSchema.Clone(s)
	c.origins = maps.Clone(s.origins)
	return c
}

// ParseLength reads a positive length with its unit, as a design file would state it, and
// returns metres. An error is an *InputError that names the place.
func ParseLength(place, text string) (float64, error) {
	quantity, fault := units.Parse(text, units.Length, 0)
	if fault == nil && !(quantity.Value > 0) {
		fault = &units.Fault{Cause: "the length must be positive", Remedy: "write one such as 0.02mm"}
	}
	if fault != nil {
		return 0, &InputError{Problems: []Problem{{Place: place, Cause: fault.Cause, Remedy: fault.Remedy}}}
	}
	return quantity.Value, nil
}
