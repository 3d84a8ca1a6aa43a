package predict

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// stage is a Stage at work.
type stage struct {
	Rotor
	Count    int
	Elements []Element
	Casing   CasingKind
	Bush     Seal
	inlet    *Inlet // of the first stage
	disc     float64

	// Below the onset, flow recirculates, and the energy that the stage adds follows partLoad.
	onset    float64
	partLoad bridge
}

// bridge is the curve start + linear·x − bend·xⁿ, from shut-off at x = 0 to the onset at 1.
type bridge struct {
	start, linear, bend, power float64
}

// newBridge returns the curve that falls by a height, and ends falling at a rate. It is level at
// shut-off if it can be; a steep one starts falling, and a very flat one has a hump.
func newBridge(start, fall, rate float64) bridge {
	const roundest, squarest = 2, 6
	b := bridge{start: start, power: squarest}
	if fall > 0 {
		b.power = solve.Clamp(rate/fall, roundest, squarest)
	}
	b.bend = (rate - fall) / (b.power - 1)
	b.linear = b.bend - fall
	return b
}

func (b bridge) at(x float64) float64 { return b.start + b.linear*x - b.bend*math.Pow(x, b.power) }

// stageState is a stage's state at a flow, in specific energies.
type stageState struct {
	impellerFlow, work, swirl   float64
	losses, references, slowing [Parts]float64
	// rise is the impeller's static one.
	rise  float64
	leaks Leaks
}

func (s *stageState) energy() float64 {
	sum := s.work
	for _, loss := range s.losses {
		sum -= loss
	}
	return sum
}

func newStage(s Stage, setting Setting, inlet *Inlet) *stage {
	swirl := 0.0
	if inlet != nil {
		swirl = inlet.Swirl
	}
	st := &stage{Rotor: NewRotor(s.Impeller, setting, swirl, s.Casing), Count: s.Count, Elements: s.Elements, Casing: s.Casing, Bush: s.Bush, inlet: inlet}
	st.disc = st.discPower() + s.Bush.friction(setting)
	st.fitPartLoad()
	return st
}

// attached returns the state in which the flow follows the walls everywhere.
func (s *stage) attached(flow float64) (state stageState) {
	var p passage
	eye := Stream{}
	// The leaks and the pressure that drives them depend on each other, but weakly.
	for pass := range 3 {
		state.impellerFlow = flow + state.leaks.FrontRing + state.leaks.BalanceHoles
		p = s.pass(state.impellerFlow)
		eye = Stream{Meridional: flow / s.eyeArea(), Swirl: s.InletSwirl(flow, s.meanInlet().Radius)}
		state.rise = p.work - p.loss - p.tipLoss + eye.energy() - p.out.energy()
		if pass == 2 || s.FrontRing.Clearance == 0 && s.BalanceHoleArea == 0 {
			break
		}
		state.leaks.FrontRing, state.leaks.BalanceHoles = s.Rotor.leaks(state.rise)
	}
	state.work, state.swirl = p.work, p.out.Swirl
	state.losses[ImpellerPart], state.losses[TipClearancePart] = p.loss, p.tipLoss
	state.references[ImpellerPart], state.slowing[ImpellerPart] = p.reference, eye.energy()-p.out.energy()
	if s.inlet != nil {
		state.losses[InletPart] = s.inlet.loss(s.setting, flow, s.eyeArea())
		state.references[InletPart], state.slowing[InletPart] = eye.energy(), square(flow/s.inlet.Area)/2-eye.energy()
	}
	// The bush sees the rear room's drop, and what the elements recover of the outflow's energy: about two thirds.
	state.leaks.Bush = s.Bush.flow(s.setting, s.roomDrop(closedRoom, s.Bush.Diameter/2)+2.0/3*p.out.energy(), 0)
	in := p.out
	for _, e := range s.Elements {
		out, loss := e.pass(s.setting, flow+state.leaks.Bush, in)
		state.losses[e.part()] += loss
		state.references[e.part()] += reference(e.part(), in, out)
		state.slowing[e.part()] += in.energy() - out.energy()
		in = out
	}
	return state
}

// shutoffCoefficient returns ψ0 = 2gH0/u2². With no flow the fluid turns with the impeller, which
// gives 1 − (D1/D2)², and its exchange with the casing adds to that, the more from a wide
// outlet with many blades. The level is that of Gülich's statistics (§4.1).
func (s *stage) shutoffCoefficient(leak float64) float64 {
	exchange := map[CasingKind]float64{SingleVolute: 0.33, DoubleVolute: 0.33, Vaned: 0.37, Concentric: 0.26}[s.Casing]
	exchange = (exchange + 0.1*s.OutletWidth/s.OutletRadius) * math.Pow(s.slipBlades()/6, 0.3)
	// The turning core reaches from the leading edge up into the eye.
	core := (square(s.meanInlet().Radius) + (square(s.EyeRadius)+square(s.HubRadius))/2) / 2
	return (1 - 1.1*core/square(s.OutletRadius) + exchange) * (1 - s.tipShare) * (1 - 0.3*math.Min(leak/s.NominalFlow, 1))
}

// fitPartLoad bridges from the flow of least loss to the shut-off head.
//
// No mean-line model holds there: the law B = const has all the fluid leave at the blades'
// speed at shut-off, and shock losses that grow as a square would give every pump a hump.
func (s *stage) fitPartLoad() {
	reach := math.Min(s.NominalFlow, 0.5*s.RunoutFlow())
	s.onset = 1.1 * solve.Peak(func(flow float64) float64 {
		state := s.attached(flow)
		return state.energy() / state.work * flow / state.impellerFlow
	}, 0.45*reach, 1.1*reach, 3)
	if s.Casing == NoCasing {
		return
	}
	const nudge = 1e-3
	before, at, after := s.attached((1-nudge)*s.onset), s.attached(s.onset), s.attached((1+nudge)*s.onset)
	shutoff := s.shutoffCoefficient(at.impellerFlow-s.onset) * square(s.TipSpeed()) / 2
	s.partLoad = newBridge(shutoff, shutoff-at.energy(), (before.energy()-after.energy())/(2*nudge))
}

// at returns the state at a flow, with the user's own losses in place of the model's.
func (s *stage) at(flow float64, tables *[Parts]*Table) stageState {
	state := s.attached(flow)
	if x := flow / s.onset; x < 1 && s.Casing != NoCasing {
		attached := state.energy()
		excess := attached - s.partLoad.at(x)
		state.losses[RecirculationPart] = math.Max(excess, 0)
		if total := state.work - attached; excess < 0 { // separated flow meets less shock than attached flow would
			for part := range state.losses {
				state.losses[part] *= math.Max(1+excess/total, 0)
			}
		}
	}
	for part, table := range tables {
		if table != nil {
			state.losses[part] = state.references[part] * solve.Table(table.Flows, table.Coefficients, state.impellerFlow/s.NominalFlow)
		}
	}
	if tables[ImpellerPart] != nil { // a measured impeller has these in its own figure
		state.losses[RecirculationPart], state.losses[TipClearancePart] = 0, 0
	}
	return state
}

// recirculationPower returns the power that drives the exchange at part load. At shut-off it
// grows with the square of the outlet's width.
func (s *stage) recirculationPower(flow float64) float64 {
	return 0.55 * s.setting.Density * math.Pow(s.TipSpeed(), 3) * square(s.OutletWidth) * square(math.Max(1-flow/s.onset, 0))
}

// radialThrust returns the steady force on the impeller, in Stepanoff's form K ρ g H D2 B2.
// A single volute's K grows with its width, and passes its least at the flow of least loss.
func (s *stage) radialThrust(flow, energy float64) float64 {
	x := math.Min(flow/s.onset, 1.6)
	shutoff := solve.Clamp(1.3*s.OutletWidth/s.OutletRadius, 0.1, 0.38)
	k := [...]float64{
		NoCasing: 0, SingleVolute: math.Hypot(shutoff*(1-x*x), 0.03), DoubleVolute: math.Hypot(0.2*shutoff*(1-x*x), 0.03),
		Concentric: 0.03 + 0.07*x*x, Vaned: math.Hypot(0.05*(1-x), 0.02),
	}[s.Casing]
	return k * s.setting.Density * math.Max(energy, 0) * 2 * s.OutletRadius * (s.OutletWidth + float64(s.Shrouds)*s.ShroudThickness)
}
