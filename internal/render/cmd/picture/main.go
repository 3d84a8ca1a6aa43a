// Picture draws binary STL files as a PNG, for the docs and for judging parts.
//
//	go run ./internal/render/cmd/picture -o pump.png -cut 1,0,0,0 -cut 0,-1,0,0 casing.stl impeller.stl:uncut:dea854
//
// A file's name may be followed by :uncut, and by a colour as :RRGGBB.
package main

import (
	"bytes"
	"encoding/hex"
	"errors"
	"flag"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"os"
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
