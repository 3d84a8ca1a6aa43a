// Picture draws binary STL files as a PNG, for the docs and for judging parts.
//
//	go run ./internal/render/cmd/picture -o pump.png -cut 1,0,0,0 -cut 0,-1,0,0 casing.stl impeller.stl:uncut:dea854
//
// A file's name may be followed by :uncut, and by a colour as :RRGGBB. The parts or the fluid
// folder of a build stands for all of its bodies, each in all of its places.
package main

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"errors"
	"flag"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/render"
)

func main() {
	var options render.Options
	output := flag.String("o", "picture.png", "the PNG `file` to write")
	numbersFlag("view", "direction `x,y,z` from the parts toward the viewer (default 1,-1,0.8)", ",", 3,
		func(n []float64) { options.View = vector(n) })
	numbersFlag("up", "direction `x,y,z` that points up in the picture (default 0,0,1)", ",", 3,
		func(n []float64) { options.Up = vector(n) })
	numbersFlag("centre", "point `x,y,z` in the middle of the picture", ",", 3,
		func(n []float64) { options.Centre = new(vector(n)) })
	numbersFlag("cut", "`nx,ny,nz,d` removes n·p > d; given twice, only what both remove", ",", 4,
		func(n []float64) {
			options.Cut = append(options.Cut, render.HalfSpace{Normal: vector(n), Offset: n[3]})
		})
	numbersFlag("size", "`WIDTHxHEIGHT` in pixels (default 900x700)", "x", 2,
		func(n []float64) { options.Size.X, options.Size.Y = int(n[0]), int(n[1]) })
	flag.Float64Var(&options.Width, "width", 0, "of the picture in `mm` (default: fit the parts)")
	flag.BoolVar(&options.Wire, "wire", false, "draw the edges of the triangles")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: picture [flags] FILE.stl[:uncut][:RRGGBB] ...")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := draw(*output, flag.Args(), options); err != nil {
		fmt.Fprintln(os.Stderr, "picture:", err)
		os.Exit(1)
	}
}

func draw(output string, arguments []string, options render.Options) error {
	var parts []render.Part
	for _, argument := range arguments {
		path, part := splitSuffixes(argument)
		var err error
		if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
			placed, err := placedBodies(path)
			if err != nil {
				return err
			}
			parts = append(parts, placed...)
			continue
		}
		if part.Mesh, err = measure.ReadSTL(path); err != nil {
			return err
		}
		parts = append(parts, part)
	}
	picture, err := render.Draw(parts, options)
	if err != nil {
		return err
	}
	var encoded bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&encoded, picture); err != nil {
		return err
	}
	return os.WriteFile(output, encoded.Bytes(), 0o666)
}

// placedBodies reads the bodies in a build's parts or fluid folder.
func placedBodies(folder string) (parts []render.Part, err error) {
	bodies, err := measure.ReadAssembly(filepath.Dir(filepath.Clean(folder)), filepath.Base(folder))
	colours := map[string]color.RGBA{
		"impeller": {222, 168, 84, 255}, "later-impeller": {222, 168, 84, 255}, "shaft": {200, 200, 205, 255}, "motor": {200, 200, 205, 255},
		"diffuser": {120, 170, 130, 255}, "last-diffuser": {120, 170, 130, 255}, "bush": {190, 110, 80, 255}, "tie-bolt": {200, 200, 205, 255},
		"balance-drum": {190, 110, 80, 255}, "balance-disc": {190, 110, 80, 255}, "cover": {150, 160, 175, 255}, "crossover": {190, 110, 80, 255},
	}
	for _, body := range bodies {
		parts = append(parts, render.Part{Mesh: body.Mesh, Colour: cmp.Or(colours[body.Name], color.RGBA{111, 143, 181, 255})})
	}
	return parts, err
}

// splitSuffixes takes the suffixes that it knows off an argument, and leaves other colons in the path.
func splitSuffixes(path string) (string, render.Part) {
	var part render.Part
	for colon := strings.LastIndex(path, ":"); colon >= 0; colon = strings.LastIndex(path, ":") {
		suffix := path[colon+1:]
		if rgb, err := hex.DecodeString(strings.TrimPrefix(suffix, "#")); err == nil && len(rgb) == 3 {
			part.Colour = color.RGBA{rgb[0], rgb[1], rgb[2], 255}
		} else if suffix == "uncut" {
			part.Uncut = true
		} else {
			break
		}
		path = path[:colon]
	}
	return path, part
}

func numbersFlag(name, usage, separator string, count int, set func([]float64)) {
	flag.Func(name, usage, func(text string) error {
		var numbers []float64
		for field := range strings.SplitSeq(text, separator) {
			x, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
				return errors.New(strconv.Quote(field) + " is not a number")
			}
			numbers = append(numbers, x)
		}
		if len(numbers) != count {
			return fmt.Errorf("give %d numbers separated by %q", count, separator)
		}
		set(numbers)
		return nil
	})
}

func vector(n []float64) r3.Vec { return r3.Vec{X: n[0], Y: n[1], Z: n[2]} }
