package design

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Size returns the pump for a request. If the request is wrong or cannot be built, the
// error is an *InputError. If no pump meets it, Size returns the nearest one, and
// Pump.Failed names each miss.
func Size(request *Spec) (*Pump, error) {
	problems := request.rangeProblems()
	if problems == nil {
		problems = request.conflicts()
	}
	if problems != nil {
		return nil, &InputError{Problems: problems}
	}
	base := &draft{request: request, spec: request.clone()}
	chooseWord(&base.spec.Rotation, Clockwise)
	choose(&base.spec.Stages, 1)
	base.chooseFluid()
	if err := base.adoptWalls(); err != nil {
		return nil, err
	}
	find := base.findAim
	if request.Duty.Head != nil {
		find = base.meetDuty
	}
	if err := find(); err != nil {
		return nil, err
	}
	d := base.copy()
	d.rounding = true
	if err := steps(d.layImpeller, d.chooseWheel, d.layCollector); err != nil {
		return nil, err
	}
	return d.pump()
}

// copy returns a draft that can go on choosing without changing this one.
func (d *draft) copy() *draft {
	c := *d
	c.spec = d.spec.clone()
	return &c
}

func (d *draft) layImpeller() error {
	return steps(d.chooseShaft, d.chooseMainDimensions, d.layChannel, d.layBlades)
}

func (d *draft) layCollector() error {
	if chooseWord(&d.spec.Collector.Type, Volute) == NoCollector {
		return nil
	}
	return d.layVolute(d.outletSwirl(d.aim.impellerFlow()) * *d.spec.Impeller.OutletDiameter / 2)
}

// meetDuty aims at the stated duty, and pins the first open one of outlet diameter and
// outlet angle at the value that gives its head.
func (d *draft) meetDuty() error {
	d.aim = newAim(*d.spec.Speed, *d.spec.Duty.Flow, *d.spec.Duty.Head/float64(*d.spec.Stages))
	if err := d.checkSpecificSpeed(); err != nil {
		return err
	}
	miss := func(pin func(*Spec)) (float64, error) {
		trial := d.copy()
		pin(trial.spec)
		if err := trial.layImpeller(); err != nil {
			return 0, err
		}
		return trial.stageHead(d.aim.flow)/d.aim.head - 1, nil
	}
	i := &d.spec.Impeller
	if i.OutletDiameter == nil {
		diameter := d.usualOutletDiameter()
		for range 8 {
			excess, err := miss(func(s *Spec) { s.Impeller.OutletDiameter = &diameter })
			if err != nil {
				return err
			}
			diameter /= solve.Clamp(math.Pow(math.Max(1+excess, 0.1), 1/(2+d.aim.nq/30)), 0.85, 1.15)
		}
		i.OutletDiameter = new(significant(diameter, 4))
	} else if i.OutletAngle == nil {
		i.OutletAngle = new(Degrees(significant(solve.Nearest(func(angle float64) float64 {
			excess, _ := miss(func(s *Spec) { s.Impeller.OutletAngle = new(Degrees(angle)) })
			return excess
		}, 14, 55, 0.01), 3)))
	}
	return nil
}

// findAim finds the point that a given impeller was made for.
func (d *draft) findAim() error {
	i, rpm := d.spec.Impeller, *d.spec.Speed
	d2 := *i.OutletDiameter
	nq := 30.0
	if i.OutletWidth != nil {
		nq = solve.Nearest(func(nq float64) float64 { return usualWidthRatio(nq) - *i.OutletWidth/d2 }, leastNq, mostNq, 1e-6)
	}
	head := usualHeadCoefficient(nq) * math.Pow(d.omega()*d2/2, 2) / (2 * gravity)
	d.aim = newAim(rpm, valueOr(d.spec.Duty.Flow, math.Pow(nq*math.Pow(head, 0.75)/rpm, 2)), head)
	for range 6 {
		trial := d.copy()
		if err := trial.layImpeller(); err != nil {
			return err
		}
		d.spec.Impeller.Twisted, d.spec.Impeller.Blades = trial.spec.Impeller.Twisted, trial.spec.Impeller.Blades
		flow := d.aim.flow
		if d.spec.Duty.Flow == nil && i.InletAngle != nil {
			flow = trial.inletFlow() * d.aim.volumetric
		}
		d.aim = newAim(rpm, flow, math.Max(trial.stageHead(flow), 0.2*head))
	}
	d.aim = newAim(rpm, choose(&d.spec.Duty.Flow, significant(d.aim.flow*3600, 4)/3600), d.aim.head)
	return nil
}

// inletFlow returns the flow that meets the blades' inlet with the incidence.
func (d *draft) inletFlow() float64 {
	angle := d.row.Angle(0, 0.5) - valueOr(d.spec.Impeller.Incidence, defaultIncidence).Radians()
	return math.Tan(solve.Clamp(angle, 0.03, 0.7)) * d.omega() * *d.spec.Impeller.InletDiameter / 2 * d.row.OpenFraction(0, 0.5) * d.channel.Area(d.edge[1])
}

// outletSwirl returns c2u for a flow through the blades, with Gülich's slip.
func (d *draft) outletSwirl(flow float64) float64 {
	i := d.spec.Impeller
	beta, z := i.OutletAngle.Radians(), float64(*i.Blades)
	limit := math.Exp(-8.16 * math.Sin(beta) / z)
	slip := 0.98 * (1 - math.Sqrt(math.Sin(beta))/math.Pow(z, 0.7)) * (1 - math.Pow(math.Max(*i.InletDiameter / *i.OutletDiameter - limit, 0)/(1-limit), 3))
	return slip*d.omega()**i.OutletDiameter/2 - flow/(d.channel.Area(1)*d.row.OpenFraction(1, 0.5))/math.Tan(beta)
}

// stageHead estimates a stage's head.
func (d *draft) stageHead(flow float64) float64 {
	return d.aim.hydraulic * d.omega() * *d.spec.Impeller.OutletDiameter / 2 * d.outletSwirl(flow/d.aim.volumetric) / gravity
}
