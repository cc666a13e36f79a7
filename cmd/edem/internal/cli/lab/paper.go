package lab

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/cmd/edem/internal/cli/watch"
	"edem/cmd/edem/internal/figure"
	"edem/cmd/edem/internal/report"
	"edem/cmd/edem/internal/store"
	"edem/core/experiment"
	"edem/internal/ordered"
	"edem/internal/picture"
	"edem/internal/reference"
	"edem/internal/study"
	"edem/internal/study/claims"
	"edem/internal/study/sweep"
	"edem/internal/table"
	"edem/internal/version"
)

// With more seeds than the paper's, the data keeps one tick in sparseEvery, or it would run to gigabytes.
const (
	denseSeeds  = 10
	sparseEvery = 100
)

func (a *app) paperCommand() *cobra.Command {
	var f console.WorkFlags
	var out console.Flag
	cmd := &cobra.Command{
		Use:   "paper --out DIR",
		Short: "Reproduce the paper's numbers and figures",
		Long: `Computes the paper's runs 1 to 9 afresh, and writes report.html, claims.csv, the nine figures
(SVG, PNG and PDF) and the data (Parquet). The exit status is 1 if a claim does not match.
With --seeds, each claim gets a 95% interval instead.`,
		Example: "  edem paper --out paper\n  edem paper --seeds 1-1000 --out paper1000",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			seeds, jobs, err := f.Parse()
			if err != nil {
				return err
			}
			if !out.Given {
				return console.BadInput("--out", "name the folder to write to, as in edem paper --out paper")
			}
			if seeds.Len() == 1 {
				return console.BadInput("--seeds", "an interval needs at least two seeds; write a range, such as 1-1000")
			}
			results := report.Results{Seeds: seeds, Version: version.Version, Paths: map[string]picture.Paths{}}
			p := &paper{dir: out.Text, jobs: jobs, results: results, disk: a.Disk}
			return p.reproduce(cmd.Context(), a)
		},
	}
	cmd.Flags().VarP(&out, "out", "o", "write into the folder `DIR`")
	f.Declare(cmd, "the paper's")
	return cmd
}

// paper is one reproduction under way.
type paper struct {
	dir     string
	jobs    int
	runner  experiment.Runner
	results report.Results
	disk    *store.Disk
	staged  []*store.File // so that the folder never holds parts of two reproductions
}

func (p *paper) reproduce(ctx context.Context, a *app) error {
	studies, err := experiment.Paper(p.results.Seeds)
	if err != nil {
		return err
	}
	for _, folder := range []string{"data", "figures"} {
		if err := os.MkdirAll(filepath.Join(p.dir, folder), 0o777); err != nil {
			return fmt.Errorf("cannot write to %s: %w", p.dir, err)
		}
	}
	defer p.discard()
	runs := 0
	for _, study := range studies {
		runs += study.Sweep.Len()
	}
	var stop func()
	p.runner, stop = a.Progress(runs, false)
	defer stop()

	var ours []experiment.Claim
	for _, study := range studies {
		do := p.paths
		if len(study.Sweep.Axes()) > 0 {
			do = p.grid
		}
		evidence, err := do(ctx, study)
		if err != nil {
			return err
		}
		claimsOf := study.Claims
		if p.results.Seeds.Len() > 0 {
			claimsOf = study.UncertainClaims
		}
		ours = append(ours, claimsOf(evidence)...)
	}
	p.results.Claims = reference.Claims(ours)
	if err := p.stageReport(ctx); err != nil {
		return err
	}
	stop()
	if err := store.Commit(p.staged...); err != nil {
		return err
	}
	a.Note("%s See %s", p.results.Verdict(), filepath.Join(p.dir, "report.html"))
	return mismatch(p.results.Claims)
}

// mismatch is an error if a claim computed with the paper's seeds is not the paper's value.
func mismatch(claims []reference.Claim) error {
	var names []string
	for _, claim := range claims {
		if claim.Uncertainty == nil && !claim.Match() {
			names = append(names, claim.Name)
		}
	}
	if names == nil {
		return nil
	}
	return fmt.Errorf("these differ from the paper: %s", strings.Join(names, ", "))
}

// grid does the runs of an experiment that varies keys, for its data file, its figure and the evidence it returns.
func (p *paper) grid(ctx context.Context, part experiment.Study) ([][]float64, error) {
	s, evidence := sweep.New(part.Sweep), make([][]float64, part.Sweep.Len())
	if err := s.Draw(""); err != nil {
		return nil, err
	}
	p.results.Grid = s
	work := func(ctx context.Context, run int) (result experiment.Result, err error) {
		result, evidence[run], err = p.runner.Evidence(ctx, part, run, nil)
		return result, err
	}
	layout := s.Layout()
	return evidence, p.stageTable(part.Name, store.Work{Study: s, Shard: store.Whole}.Record(), layout.Columns, func(rows io.Writer) error {
		return ordered.Map(ctx, len(evidence), p.jobs, 64*p.jobs, work, func(run int, result experiment.Result) error {
			_, err := rows.Write(layout.Append(nil, run, s.Row(result)))
			return cmp.Or(err, s.Take(run, s.Row(result)))
		})
	})
}

// paths is grid for one that only has seeds, and a row for each tick.
func (p *paper) paths(ctx context.Context, part experiment.Study) ([][]float64, error) {
	evidence := make([][]float64, part.Sweep.Len())
	ticks, ensemble := watch.Plan{Sweep: part.Sweep, LinkTick: -1, Every: 1}, picture.NewEnsemble(part.Sweep)
	if len(evidence) > denseSeeds {
		ticks.Every = sparseEvery
	}
	err := p.stageTable(part.Name, ticks.RunRecord(), table.RunColumns(part.Sweep.Base()), func(rows io.Writer) error {
		work := func(ctx context.Context, run int, to []io.Writer) ([]float64, error) {
			_, found, err := p.runner.Evidence(ctx, part, run, ticks.TickWriter(to[0], run, ensemble))
			return found, err
		}
		return store.WriteParts(ctx, []io.Writer{rows}, len(evidence), p.jobs, work, func(run int, found []float64) error {
			evidence[run] = found
			return nil
		})
	})
	if err == nil {
		p.results.Paths[part.Name] = ensemble.Paths()
	}
	return evidence, err
}

func (p *paper) stageReport(ctx context.Context) error {
	figures, formats := p.results.Figures(), figure.Formats
	err := ordered.Map(ctx, len(figures)*len(formats), p.jobs, 2*p.jobs, func(_ context.Context, i int) ([]byte, error) {
		// Drawing changes a figure's plots, so each job has its own.
		return figure.Encode(p.results.Figures()[i/len(formats)].Figure, formats[i%len(formats)])
	}, func(i int, file []byte) error {
		f, format := &figures[i/len(formats)], formats[i%len(formats)]
		if format == "svg" {
			f.SVG = file
		}
		return p.stage(filepath.Join(p.dir, "figures", f.File+"."+format), file)
	})
	if err != nil {
		return err
	}
	page, err := p.results.HTML(figures)
	if err != nil {
		return err
	}
	for name, data := range map[string][]byte{
		"report.html":     page,
		"claims.csv":      claims.Table(p.results.Claims).CSV(),
		"provenance.toml": p.results.Provenance(),
	} {
		if err := p.stage(filepath.Join(p.dir, name), data); err != nil {
			return err
		}
	}
	return nil
}

func (p *paper) stage(path string, data []byte) error {
	file, err := p.disk.Stage(path, data)
	p.staged = append(p.staged, file)
	return err
}

func (p *paper) stageTable(name string, record study.Plan, columns []table.Column, fill func(rows io.Writer) error) error {
	t, err := p.disk.CreateTable(filepath.Join(p.dir, "data", name+".parquet"), record, columns)
	if err != nil {
		return err
	}
	p.staged = append(p.staged, t.Files()...)
	if err := fill(t); err != nil {
		return err
	}
	return t.End()
}

func (p *paper) discard() {
	for _, file := range p.staged {
		file.Discard()
	}
}
