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
			p := &paper{app: a, dir: out.Text, jobs: jobs}
			p.Results = report.Results{Seeds: seeds, Version: version.Version, Paths: map[string]picture.Paths{}}
			return p.reproduce(cmd.Context())
		},
	}
	cmd.Flags().VarP(&out, "out", "o", "write into the folder `DIR`")
	f.Declare(cmd, "the paper's")
	return cmd
}

// paper is one reproduction under way.
type paper struct {
	report.Results
	app    *app
	dir    string
	jobs   int
	runner experiment.Runner
}

func (p *paper) reproduce(ctx context.Context) error {
	studies, err := experiment.Paper(p.Seeds)
	if err != nil {
		return err
	}
	for _, folder := range []string{"data", "figures"} {
		if err := os.MkdirAll(filepath.Join(p.dir, folder), 0o777); err != nil {
			return fmt.Errorf("cannot write to %s: %w", p.dir, err)
		}
	}
	runs := 0
	for _, study := range studies {
		runs += study.Sweep.Len()
	}
	var stop func()
	p.runner, stop = p.app.Progress(runs, false)
	defer stop()

	var ours []experiment.Claim
	for _, study := range studies {
		do, evidence := p.paths, make([][]float64, study.Sweep.Len())
		if len(study.Sweep.Axes()) > 0 {
			do = p.grid
		}
		if err := do(ctx, study, evidence); err != nil {
			return err
		}
		claimsOf := study.Claims
		if p.Seeds.Len() > 0 {
			claimsOf = study.UncertainClaims
		}
		ours = append(ours, claimsOf(evidence)...)
	}
	p.Claims = reference.Claims(ours)
	if err := p.stageReport(ctx); err != nil {
		return err
	}
	stop()
	if err := p.app.Disk.CommitAll(); err != nil { // so that the folder never holds parts of two reproductions
		return err
	}
	p.app.Note("%s See %s", p.Verdict(), filepath.Join(p.dir, "report.html"))
	return mismatch(p.Claims)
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

// grid does the runs of an experiment that varies keys, for its data file, its figure and their evidence.
func (p *paper) grid(ctx context.Context, part experiment.Study, evidence [][]float64) error {
	s := sweep.New(part.Sweep)
	p.Grid = s
	if err := s.Draw(""); err != nil {
		return err
	}
	runs := store.Work{Study: s, Shard: store.Whole}
	rows, err := p.app.Disk.CreateTable(p.dataPath(part), runs.Record(), s.Layout().Columns)
	if err != nil {
		return err
	}
	write := runs.Writer(rows)
	return ordered.Map(ctx, len(evidence), p.jobs, 64*p.jobs, func(ctx context.Context, run int) (result experiment.Result, err error) {
		result, evidence[run], err = p.runner.Evidence(ctx, part, run, nil)
		return result, err
	}, func(run int, result experiment.Result) error {
		return cmp.Or(write(run, s.Row(result)), s.Take(run, s.Row(result)))
	})
}

// paths is grid for one that only has seeds, and a row for each tick.
func (p *paper) paths(ctx context.Context, part experiment.Study, evidence [][]float64) error {
	ticks := watch.Plan{Sweep: part.Sweep, Paths: picture.NewEnsemble(part.Sweep), LinkTick: -1, Every: 1}
	if len(evidence) > denseSeeds {
		ticks.Every = sparseEvery
	}
	rows, err := p.app.Disk.CreateTable(p.dataPath(part), ticks.RunRecord(), table.RunColumns(part.Sweep.Base()))
	if err != nil {
		return err
	}
	work := func(ctx context.Context, run int, to []io.Writer) ([]float64, error) {
		_, found, err := p.runner.Evidence(ctx, part, run, ticks.TickWriter(to[0], run))
		return found, err
	}
	err = store.WriteParts(ctx, []*store.File{rows}, len(evidence), p.jobs, false, work, func(run int, found []float64) error {
		evidence[run] = found
		return nil
	})
	if err == nil {
		p.Paths[part.Name] = ticks.Paths.Paths()
	}
	return err
}

func (p *paper) stageReport(ctx context.Context) error {
	figures, formats := p.Figures(), figure.Formats
	err := ordered.Map(ctx, len(figures)*len(formats), p.jobs, 2*p.jobs, func(_ context.Context, i int) ([]byte, error) {
		// Drawing changes a figure's plots, so each job has its own.
		return figure.Encode(p.Figures()[i/len(formats)].Figure, formats[i%len(formats)])
	}, func(i int, file []byte) error {
		f, format := &figures[i/len(formats)], formats[i%len(formats)]
		if format == "svg" {
			f.SVG = file
		}
		_, err := p.app.Disk.Stage(filepath.Join(p.dir, "figures", f.File+"."+format), file)
		return err
	})
	if err != nil {
		return err
	}
	page, err := p.HTML(figures)
	if err != nil {
		return err
	}
	for name, data := range map[string][]byte{
		"report.html":     page,
		"claims.csv":      claims.Table(p.Claims).CSV(),
		"provenance.toml": p.Provenance(),
	} {
		if _, err := p.app.Disk.Stage(filepath.Join(p.dir, name), data); err != nil {
			return err
		}
	}
	return nil
}

func (p *paper) dataPath(part experiment.Study) string {
	return filepath.Join(p.dir, "data", part.Name+".parquet")
}
