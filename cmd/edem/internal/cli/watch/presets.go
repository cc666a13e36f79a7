package watch

import (
	"bytes"
	"context"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"edem/cmd/edem/internal/cli/console"
	"edem/core"
)

func (a *app) presetsCommand() *cobra.Command {
	var f console.ScenarioFlags
	var link bool
	cmd := &cobra.Command{
		Use:   "presets [NAME]",
		Short: "List the built-in scenarios, or print one as a file or a link",
		Long: `Without a name, lists the built-in scenarios. With one, prints it as a scenario file that
holds every key of its market, ready to edit. A link or a file can stand for the name.`,
		Example: "  edem presets run6 > mine.toml\n  edem presets boom-and-bust --drive rate=rates.csv --link",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			text := listPresets()
			if len(args) == 1 {
				text, err = a.writtenOut(cmd.Context(), args[0], &f, link)
			} else if cmd.Flags().NFlag() > 0 {
				err = console.BadInput("", "name the preset, scenario file or link that the flags are for")
			}
			if err == nil {
				_, err = a.Out.Write(text)
			}
			return err
		},
	}
	cmd.Flags().SortFlags = false
	f.DeclareChanges(cmd)
	f.DeclareTicks(cmd)
	cmd.Flags().BoolVar(&link, "link", false, "print a link's ending, to follow the app's address or to stand for a file")
	return cmd
}

func (a *app) writtenOut(ctx context.Context, name string, f *console.ScenarioFlags, link bool) ([]byte, error) {
	from, err := a.Open(name, f, nil)
	if err != nil {
		return nil, err
	}
	s, _, err := a.Changed(ctx, from.Scenario, f, console.Change{})
	if err != nil {
		return nil, err
	} else if link {
		return []byte("#" + s.Link(-1) + "\n"), nil
	}
	return s.TOML(), nil
}

func listPresets() []byte {
	var list bytes.Buffer
	tabs := tabwriter.NewWriter(&list, 0, 0, 2, ' ', 0)
	group := ""
	for _, p := range core.Presets() {
		if p.Group != group {
			if group != "" {
				fmt.Fprintln(tabs)
			}
			group = p.Group
			fmt.Fprintln(tabs, group)
		}
		fmt.Fprintf(tabs, "  %s\t%s\t%s\n", p.Name, p.Title, p.Blurb)
	}
	_ = tabs.Flush() // a buffer takes every write
	return list.Bytes()
}
