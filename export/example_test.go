package export_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/export"
	"github.com/pumpsmith/pumpsmith/geometry"
)

// The main job: from a duty point to solids in a folder.
func Example() {
	ctx := context.Background()
	pump, err := design.Size(&design.Spec{
		Speed:    new(2900.0),
		Duty:     design.DutySpec{Flow: new(100.0 / 3600), Head: new(32.0)}, // m³/s and m
		Impeller: design.ImpellerSpec{Blades: new(7)},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("nq %.0f, %d blades\n", pump.SpecificSpeed, pump.Impeller.Blades)

	bodies, err := geometry.Build(ctx, pump, geometry.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, body := range bodies {
		if !body.Fluid {
			fmt.Println(body.Name)
		}
	}

	dir, err := os.MkdirTemp("", "pump")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	if _, err := export.Write(ctx, dir, pump, bodies, export.Options{Formats: []export.Format{export.STEP}}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// nq 36, 7 blades
	// impeller
	// casing
	// cover
}
