package address

import "encoding/base64"

// StudyKey holds the plan of a study of the link's run, in a fragment. It is no part of the run.
const StudyKey = "study"

// Study returns the text of the plan that an address holds, unchecked, and whether it names one.
func Study(text string) (plan []byte, named bool) {
	_, fragment := Parse(text)
	plan, err := base64.RawURLEncoding.DecodeString(fragment.Get(StudyKey))
	if err != nil {
		return nil, true
	}
	return plan, len(plan) > 0
}

// WithStudy adds the text of a plan to a link that ends in its end mark.
func WithStudy(link string, plan []byte) string {
	return beforeEnd(link, StudyKey+"="+base64.RawURLEncoding.EncodeToString(plan))
}
