package design

import (
	"math"

	"github.com/pumpsmith/pumpsmith/design/internal/predict"
)

const gravity = predict.Gravity

// atmosphere is the standard pressure, in Pa.
const atmosphere = 101325.0

// water returns the properties of water at its boiling pressure. Density and vapour
// pressure are by the IAPWS equations (Wagner and Pruß 1993); viscosity is by Vogel's,
// which is within 3 % up to 300 °C.
func water(celsius float64) Fluid {
	const criticalTemperature, criticalPressure, criticalDensity = 647.096, 22.064e6, 322
	kelvin := celsius + 273.15
	series := func(terms ...[2]float64) (sum float64) {
		for _, term := range terms {
			sum += term[0] * math.Pow(1-kelvin/criticalTemperature, term[1])
		}
		return sum
	}
	density := criticalDensity * (1 + series([][2]float64{
		{1.99274064, 1.0 / 3}, {1.09965342, 2.0 / 3}, {-0.510839303, 5.0 / 3},
		{-1.75493479, 16.0 / 3}, {-45.5170352, 43.0 / 3}, {-6.74694450e5, 110.0 / 3}}...))
	pressure := criticalPressure * math.Exp(criticalTemperature/kelvin*series([][2]float64{
		{-7.85951783, 1}, {1.84408259, 1.5}, {-11.7866497, 3},
		{22.6807411, 3.5}, {-15.9618719, 4}, {1.80122502, 7.5}}...))
	return Fluid{Density: density, Viscosity: 2.414e-5 * math.Pow(10, 247.8/(kelvin-140)) / density, VapourPressure: pressure}
}

// chooseFluid takes each property that is not stated from water at the temperature.
func (d *draft) chooseFluid() {
	f := &d.spec.Fluid
	w := water(valueOr(f.Temperature, 20))
	d.fluid = Fluid{
		Density:        choose(&f.Density, significant(w.Density, 5)),
		Viscosity:      choose(&f.Viscosity, significant(w.Viscosity, 4)),
		VapourPressure: choose(&f.VapourPressure, significant(w.VapourPressure, 4)),
	}
	if d.request.Fluid.Density == nil && d.request.Fluid.Viscosity == nil && d.request.Fluid.VapourPressure == nil {
		*f = FluidSpec{Temperature: new(valueOr(f.Temperature, 20))}
	}
}
