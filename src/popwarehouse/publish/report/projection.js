// An area's projections on one chart: each scenario, the principal's interval, and ONS's own.
const PROJECTED = new Map();
for (const line of JSON.parse(document.getElementById("projected").textContent)) {
  PROJECTED.set(line[0], [...(PROJECTED.get(line[0]) ?? []), line]);
}
let projectedBand = null;

// A line with no band is of babies under one, and is not drawn.
const projectedRows = (area) => (PROJECTED.get(area.code) ?? []).filter(([, band]) => band).flatMap(([, band, scenario, firstYear, people, lower, upper]) =>
  people.map((y, at) => ({
    band, series: scenario[0].toUpperCase() + scenario.slice(1).replaceAll("_", " "), isOfficial: /^ONS, \d{4}-based[a-z ]*$/.test(scenario),
    x: `${firstYear + at}-06-30`, y, lower: lower?.[at], upper: upper?.[at],
  })));

// The principal projection of everyone, or nothing. A small area's is the later part of its own series.
function principalOf(area) {
  const rows = projectedRows(area).filter((row) => row.band === "all" && row.series === "Principal");
  if (rows.length) return rows.map((row) => ({ ...row, status: "Projection" }));
  const trend = trendOf(area);
  return trend.at(-1).status === "Projection" ? trend.slice(Math.max(0, trend.findLastIndex((row) => row.status === "Official"))) : [];
}

function projectedChange(area) {
  const rows = principalOf(area);
  const [first, last] = [rows[0], rows.at(-1)];
  return rows.length > 1 && first.y > 0 && known(last.y) ? { y: 100 * (last.y / first.y - 1), status: "Projection", from: first.x, to: last.x } : {};
}

function projection(area) {
  const own = projectedRows(area);
  if (!own.length) return null;
  const bands = distinct(own.map((row) => row.band));
  const named = (band) => (band === "all" ? "All ages" : band);
  const [chart, subject] = [html("div"), html("span")];
  const draw = () => {
    const shown = bands.includes(projectedBand) ? projectedBand : bands[0];
    const rows = own.filter((row) => row.band === shown);
    subject.textContent = `${area.name}, ${shown === "all" ? "all ages" : `ages ${shown}`}. `;
    chart.replaceChildren(html("div", {}, lines({ rows }, `Projections for ${area.name}: ${named(shown)}`)));
  };
  draw();
  const source = own.some((row) => row.isOfficial) ? "Worked out here, apart from ONS's line, whose gap is explained above" : DATA.ownWork;
  return figure(4, "Projections", [subject, `People on 30 June, if each scenario's assumptions held. ${source}. The shaded range is around the principal projection. The scale does not start at zero.`],
    html("div", { class: "controls" }, html("label", {}, "Ages",
      html("select", { change: (event) => { projectedBand = event.target.value; draw(); } },
        bands.map((band) => html("option", { value: band, selected: band === projectedBand && "" }, named(band)))))),
    chart);
}
