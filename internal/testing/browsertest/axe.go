package browsertest

// audit waits for transitions to end, since colours on their way have any contrast.
const audit = `(async () => {
	const ending = document.getAnimations().filter(a => a.effect.getComputedTiming().endTime !== Infinity);
	await Promise.allSettled(ending.map(a => a.finished));
	const {violations} = await axe.run(document, {
		runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
		resultTypes: ["violations"],
		preload: false,
	});
	return violations.flatMap(v => v.nodes.slice(0, 5).map(n =>
		location.pathname + ": " + v.id + ": " + n.html.slice(0, 200) + "\n" + n.failureSummary));
})()`

// Accessible fails the test for each violation of WCAG 2.2 AA that axe-core
// finds in the page as it now stands. Scripts must be on.
func (p *Page) Accessible() {
	p.tb.Helper()
	if p.String("typeof axe") == "undefined" {
		p.Eval(Module(p.tb, "axe-core/axe.min.js"), nil)
	}
	var violations []string
	p.Eval(audit, &violations)
	for _, v := range violations {
		p.tb.Errorf("axe: %s", v)
	}
}
