package app

import (
	"slices"
	"strconv"

	"edem/core"
	"edem/ui/internal/icon"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

func (t *tutor) panel(chooseFile func()) []node {
	var nodes []node
	for i, offered := range lesson.All() {
		start := button("lesson-"+offered.Name, strconv.Itoa(i+1)+". "+offered.Title, func() { t.open(offered, nil) })
		nodes = append(nodes, column(panel.Card, row(start), text(panel.Muted, offered.Summary)))
	}
	nodes = append(nodes, row(button("open-lesson", "Open a lesson file", chooseFile)), t.keeper.lasting())
	return slices.Concat(nodes, t.keeper.shelved("shelved", "Carry on with a lesson", shelf.InLesson),
		t.keeper.shelved("shelved-tried", "Runs that you tried in lessons", shelf.Tried))
}

// guide is the lesson's card: a question, then what to watch, then what happened and why.
func (t *tutor) guide() []node {
	if t.lesson == nil {
		return nil
	}
	step := t.step()
	title := text(panel.Muted, t.lesson.Title+" · "+t.place())
	nodes := []node{row(growing(title), tool("leave-lesson", "Leave the lesson", icon.Close, t.leave))}
	switch {
	case !t.answered:
		if !t.onScript() {
			nodes = append(nodes, text(panel.Alert, "The run on show is not this step's. Your answer brings that back."))
		}
		nodes = append(nodes, text(panel.Plain, step.Before(step.Text)), text(panel.Heading, step.Before(step.Question)))
		for i, answer := range step.Answers {
			b := button("answer-"+strconv.Itoa(t.at+1)+"-"+strconv.Itoa(i+1), step.Before(answer), func() { t.predict(i) })
			b.Focus = true
			nodes = append(nodes, b)
		}
		return nodes
	case t.outcome != nil:
		return append(nodes, t.debrief()...)
	case !t.onScript():
		return append(nodes, text(panel.Plain, "This is your own run now. The lesson goes on whenever you like."),
			row(leading(primary("lesson-back", "Back to the lesson's run", func() { t.predict(t.prediction) }))))
	}
	return append(nodes, text(panel.Muted, "You said: "+step.Before(step.Answers[t.prediction])),
		text(panel.Plain, step.Before(step.Watch)),
		row(leading(button("lesson-skip", "Skip to the result", func() { t.player.seek(step.Run.Ticks()) }))))
}

func (t *tutor) debrief() []node {
	step := t.step()
	answer, explanation := step.Before(step.Answers[t.outcome.Answer]), t.outcome.Explanation
	verdict, style := "The run says: "+answer, panel.Plain
	if !t.onScript() {
		verdict, style = "The run on show is now your own.", panel.Muted
		p := t.player
		toCome := slices.ContainsFunc(p.scenario().Shocks(), func(s core.Shock) bool { return s.Tick >= p.tick })
		if step.Result != "" && p.arrived() && p.tick >= step.Run.Ticks() && p.scenario().Market() == step.Run.Market() && !toCome {
			verdict = "Your own run: " + step.ResultOf(t.runs())
		}
		explanation = "The lesson's run said “" + answer + "”. " + explanation
	} else if t.prediction == t.outcome.Answer {
		verdict = "You were right: " + answer
	}
	nodes := []node{
		{Kind: panel.Text, ID: "verdict", Style: panel.Heading, Label: verdict},
		{Kind: panel.Text, ID: "explanation", Style: style, Label: explanation},
	}
	if step.Try != "" {
		nodes = append(nodes, text(panel.Muted, step.Before(step.Try)))
	}
	onward := primary("lesson-next", "Next", func() { t.goToStep(t.at + 1) })
	if t.at == len(t.lesson.Steps)-1 {
		onward = primary("lesson-finish", "Finish", func() {
			t.finish()
			t.side.tab = learnTab
		})
		if i := slices.Index(lesson.Names, t.lesson.Name); i >= 0 && i+1 < len(lesson.Names) {
			onward = primary("lesson-onward", "Next lesson", func() {
				t.finish()
				t.open(lesson.Builtin(lesson.Names[i+1]))
			})
		}
	}
	return slices.Concat(nodes, []node{row(leading(onward), button("lesson-again", "Run it again", t.runAgain))}, t.sequels())
}

// sequels offers, at a lesson's last step, those that it leads to.
func (t *tutor) sequels() []node {
	if t.at < len(t.lesson.Steps)-1 || t.lesson.LeadsTo == nil {
		return nil
	}
	offers := row(text(panel.Muted, "Or go on to"))
	for _, name := range t.lesson.LeadsTo {
		sequel, err := lesson.Builtin(name)
		offers.Children = append(offers.Children, button("sequel-"+name, sequel.Title, func() {
			t.finish()
			t.open(sequel, err)
		}))
	}
	return []node{offers}
}
