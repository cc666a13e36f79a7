package learn

import (
	"slices"
	"strconv"

	"edem/core"
	"edem/ui/internal/app/base"
	"edem/ui/internal/icon"
	"edem/ui/internal/lesson"
	"edem/ui/internal/panel"
	"edem/ui/internal/shelf"
)

func (t *Tutor) Panel(chooseFile func()) []node {
	var nodes []node
	for i, offered := range lesson.All() {
		start := panel.NewLink("lesson-"+offered.Name, strconv.Itoa(i+1)+". "+offered.Title, func() { t.Open(offered, nil) })
		nodes = append(nodes, panel.Card.Column(panel.NewRow(start), panel.Muted.Text(offered.Summary)))
	}
	nodes = append(nodes, panel.NewRow(panel.NewButton("open-lesson", "Open a lesson file", chooseFile)), t.keeper.Lasting())
	return slices.Concat(nodes, t.keeper.Shelved("shelved", "Carry on with a lesson", shelf.InLesson),
		t.keeper.Shelved("shelved-tried", "Runs that you tried in lessons", shelf.Tried))
}

// Guide is the lesson's card: a question, then what to watch, then what happened and why.
func (t *Tutor) Guide() []node {
	if t.Lesson == nil {
		return nil
	}
	step := t.Step()
	title := panel.Muted.Text(t.Lesson.Title + " · " + t.Place())
	nodes := []node{panel.NewRow(title.Growing(), panel.NewTool("leave-lesson", "Leave the lesson", icon.Close, t.leave))}
	switch {
	case !t.Answered:
		if !t.onScript() {
			nodes = append(nodes, panel.Alert.Text("The run on show is not this step's. Your answer brings that back."))
		}
		nodes = append(nodes, panel.Plain.Text(step.Before(step.Text)), panel.Heading.Text(step.Before(step.Question)))
		for i, answer := range step.Answers {
			b := panel.NewButton("answer-"+strconv.Itoa(t.At+1)+"-"+strconv.Itoa(i+1), step.Before(answer), func() { t.predict(i) })
			b.Focus = true
			nodes = append(nodes, b)
		}
		return nodes
	case t.Outcome != nil:
		return append(nodes, t.debrief()...)
	case !t.onScript():
		return append(nodes, panel.Plain.Text("This is your own run now. The lesson goes on whenever you like."),
			panel.NewRow(panel.NewPrimary("lesson-back", "Back to the lesson's run", func() { t.predict(t.Prediction) }).Leading()))
	}
	return append(nodes, panel.Muted.Text("You said: "+step.Before(step.Answers[t.Prediction])),
		panel.Plain.Text(step.Before(step.Watch)),
		panel.NewRow(panel.NewButton("lesson-skip", "Skip to the result", func() { t.Player.Seek(step.Run.Ticks()) }).Leading()))
}

func (t *Tutor) debrief() []node {
	step := t.Step()
	answer, explanation := step.Before(step.Answers[t.Outcome.Answer]), t.Outcome.Explanation
	verdict, style := "The run says: "+answer, panel.Plain
	if !t.onScript() {
		verdict, style = "The run on show is now your own.", panel.Muted
		p := t.Player
		toCome := slices.ContainsFunc(p.Scenario().Shocks(), func(s core.Shock) bool { return s.Tick >= p.Tick })
		if step.Result != "" && p.Arrived() && p.Tick >= step.Run.Ticks() && p.Scenario().Market() == step.Run.Market() && !toCome {
			verdict = "Your own run: " + step.ResultOf(t.runs())
		}
		explanation = "The lesson's run said “" + answer + "”. " + explanation
	} else if t.Prediction == t.Outcome.Answer {
		verdict = "You were right: " + answer
	}
	nodes := []node{
		{Kind: panel.Text, ID: "verdict", Style: panel.Heading, Label: verdict},
		{Kind: panel.Text, ID: "explanation", Style: style, Label: explanation},
	}
	if step.Try != "" {
		nodes = append(nodes, panel.Muted.Text(step.Before(step.Try)))
	}
	onward := panel.NewPrimary("lesson-next", "Next", func() { t.goToStep(t.At + 1) })
	if t.At == len(t.Lesson.Steps)-1 {
		onward = panel.NewPrimary("lesson-finish", "Finish", func() {
			t.finish()
			t.Side.Tab = base.LearnTab
		})
		if i := slices.Index(lesson.Names, t.Lesson.Name); i >= 0 && i+1 < len(lesson.Names) {
			onward = panel.NewPrimary("lesson-onward", "Next lesson", func() {
				t.finish()
				t.Open(lesson.Builtin(lesson.Names[i+1]))
			})
		}
	}
	nodes = append(nodes, panel.NewRow(onward.Leading(), panel.NewButton("lesson-again", "Run it again", t.runAgain)))
	return append(nodes, t.sequels()...)
}

// sequels offers, at a lesson's last step, those that it leads to.
func (t *Tutor) sequels() []node {
	if t.At < len(t.Lesson.Steps)-1 || t.Lesson.LeadsTo == nil {
		return nil
	}
	offers := panel.NewRow(panel.Muted.Text("Or go on to"))
	for _, name := range t.Lesson.LeadsTo {
		sequel, err := lesson.Builtin(name)
		offers.Children = append(offers.Children, panel.NewButton("sequel-"+name, sequel.Title, func() {
			t.finish()
			t.Open(sequel, err)
		}))
	}
	return []node{offers}
}
