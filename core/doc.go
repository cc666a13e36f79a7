// Package core runs the Estimated Dynamic Equilibrium Model of Arbuzov, Bei and Shvets (2026) and
// its extensions. It has no graphics, files, clock or global state, and a scenario gives the same
// bits on every platform.
//
// # Describe a run
//
// A [Scenario] is a market, its settings, a seed and its shocks.
//
//   - Start from [Preset] (listed by [Presets]), [NewScenario], [ParseScenario] or [ParseLink].
//   - Change it with [Scenario.With] and [Scenario.WithShocks]. [Set] makes a setting of a number.
//   - Give it formulas the same way, for the decisions in [Scenario.Rules]. One can stop a run: see [Simulation.Err].
//   - Store it with [Scenario.TOML] or [Scenario.Link].
//   - Keep a future to compare it with by [Scenario.Beside], and get both back from [Scenario.Futures].
//   - List the keys with [Markets] and [Params].
//
// # Run it
//
//   - Call [NewSimulation], then [Simulation.Step] or [Simulation.Advance].
//   - Read a number with [Simulation.Value], or all with [Simulation.Row]. [Scenario.Columns] lists them.
//   - Rewind or fork with [Simulation.Clone], and change the future with [Simulation.Reschedule].
//   - Hear of every bid and sale with [Simulation.Listen].
//   - Try a valuation algorithm of your own with [WithEstimator].
//   - For many seeds and for sweeps, see package edem/core/experiment.
//
// # Look inside
//
// Call [Simulation.Watch] first. Looking changes no number.
//
//   - Draw a [Simulation.Snapshot].
//   - Ask [Simulation.InspectAgent], [Simulation.InspectHome] or [Simulation.Explain].
//   - See what formulas read with [Simulation.Inputs] and [Simulation.Workings].
//   - Word it with [Scenario.Description], [Simulation.Headline] and [Simulation.Sentence].
//
// An error that is the fault of its input is an *[InputError].
package core
