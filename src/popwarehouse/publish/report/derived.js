// An area's households, pupils and other derived forecasts, one measure at a time.
const DERIVED = new Map();
for (const line of JSON.parse(document.getElementById("derived").textContent)) {
  DERIVED.set(line[0], [...(DERIVED.get(line[0]) ?? []), line]);
}
let derivedMeasure = null;

const spelledOut = (code) => code[0].toUpperCase() + code.slice(1).replaceAll("_", " ");
const derivedRows = (area) => (DERIVED.get(area.code) ?? []).flatMap(([, measure, scenario, firstYear, values, lower, upper, causes]) =>
  values.map((y, at) => ({
    measure: spelledOut(measure), series: spelledOut(scenario), x: `${firstYear + at}-06-30`, y, lower: lower?.[at], upper: upper?.[at], causes,
  })));

function derivedChange(rows) {
  const principal = rows.filter((row) => row.series === rows[0].series);
  const [first, last] = [principal[0], principal.at(-1)];
  if (![first.y, last.y, ...last.causes].every(known)) return null;
  const [growth, ageing, rates] = last.causes.map((each) => (each > 0 ? "+" : "") + roughly(each));
  return html("p", { class: "note" }, `In the principal projection, it goes from ${amount(first.y)} in ${first.x.slice(0, 4)} to about ${stated({ ...last, status: "Projection" }).figure} in ${last.x.slice(0, 4)}. `,
    `Population growth accounts for ${growth}, ageing for ${ageing} and changes in rates for ${rates}.`);
}

function derived(area) {
  const own = derivedRows(area);
  if (!own.length) return null;
  const measures = distinct(own.map((row) => row.measure)).sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
  const shown = () => (measures.includes(derivedMeasure) ? derivedMeasure : own[0].measure);
  const [chart, subject] = [html("div"), html("span")];
  const draw = () => {
    const rows = own.filter((row) => row.measure === shown());
    subject.textContent = `${area.name}: ${shown()}. `;
    chart.replaceChildren(html("div", {}, lines({ rows, unit: "people" }, `${shown()} in ${area.name}`), derivedChange(rows)));
  };
  draw();
  return figure(4, "Households, pupils and other forecasts", [subject, `Projected people times a rate. ${DATA.ownWork}. The shaded range is around the principal projection. The scale does not start at zero.`],
    html("div", { class: "controls" }, html("label", {}, "Measure",
      html("select", { change: (event) => { derivedMeasure = event.target.value; draw(); } },
        measures.map((measure) => html("option", { selected: measure === shown() && "" }, measure))))),
    chart);
}
