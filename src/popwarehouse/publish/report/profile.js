// One area's profile, and the search that leads to it.
const STATUSES = { O: "Official", P: "Provisional", F: "Forecast" };
const QUARTER_ENDS = ["03-31", "06-30", "09-30", "12-31"];
const AREAS = new Map(JSON.parse(document.getElementById("areas").textContent).map(
  ([code, name, kind, parent, quarters, years, females, males]) => [code, { code, name, kind, parent, quarters, years: years ?? [], females, males }]));
const MEASURES = {
  growth: { title: "Growth in the year", unit: "growth", status: "status" },
  medianAge: { title: "Median age", unit: "decimal", status: "ageStatus" },
  oldAge: { title: "People aged 65 and over per 100 aged 16 to 64", unit: "decimal", status: "ageStatus" },
  population: { title: "Population", unit: "people", status: "status" },
};
const COMPONENTS = { births: "Births", deaths: "Deaths", internal: "Net internal migration", international: "Net international migration", other: "Other change" };

const linkTo = (area) => `#area=${encodeURIComponent(area.code)}`;
const dayOf = (day) => `${day.slice(8)} ${monthOf(day)}`;
const trendOf = (area) => area.quarters.map(([at, status, y, lower, upper]) =>
  ({ x: `${Math.floor(at / 4)}-${QUARTER_ENDS[at % 4]}`, status: STATUSES[status], y, lower, upper }));

function yearsOf(area) {
  return (area.byYear ??= new Map(area.years.map((values) => {
    const row = Object.fromEntries(DATA.yearFields.map((name, at) => [name, values[at]]));
    return [row.year, { ...row, status: STATUSES[row.status], ageStatus: STATUSES[row.ageStatus], flowStatus: STATUSES[row.flowStatus] }];
  })));
}

// The areas of one kind that have a figure, highest first. Equal figures share a rank.
function ranked(kind, measure, year) {
  const rows = [];
  for (const area of AREAS.values()) {
    const row = area.kind === kind && yearsOf(area).get(year);
    if (row && known(row[measure])) rows.push({ area, y: row[measure], status: row[MEASURES[measure].status], isBreak: row.isBreak });
  }
  rows.sort((one, other) => other.y - one.y);
  rows.forEach((row, at) => { row.rank = at && row.y === rows[at - 1].y ? rows[at - 1].rank : at + 1; });
  return rows;
}

function ordinal(rank) {
  return number(rank) + ({ one: "st", two: "nd", few: "rd" }[new Intl.PluralRules("en", { type: "ordinal" }).select(rank)] ?? "th");
}

function summary(area) {
  const trend = trendOf(area);
  const latest = trend.findLast((row) => known(row.y) && !(row.x > DATA.lastHeadline));
  const official = trend.findLast((row) => known(row.y) && row.status === "Official");
  return distinct([latest, official]).map((row) => {
    const earlier = trend.find((each) => each.x === row.x.slice(0, 4) - 1 + row.x.slice(4))?.y;
    const change = row.y - earlier;
    const share = earlier > 0 ? ` (${amount((100 * Math.abs(change)) / earlier, "percent")})` : "";
    const onTheYear = change ? `, ${change > 0 ? "up" : "down"} ${amount(Math.abs(change))}${share} on a year earlier` : ", the same as a year earlier";
    const year = Number(row.x.slice(0, 4)) + (row.x.slice(5, 7) > "06");
    const isBreak = [year, year - !row.x.endsWith("06-30")].some((each) => yearsOf(area).get(each)?.isBreak);
    return html("li", {}, html("strong", {}, amount(row.y)), ` people on ${dayOf(row.x)}`,
      hasInterval(row) && ` (95% interval ${interval(row)})`, known(earlier) && onTheYear, ". ",
      known(earlier) && isBreak && "A new census or boundary is part of that change. ", badge(row.status));
  });
}

function components(area, year) {
  const row = yearsOf(area).get(year);
  if (!row || !Object.keys(COMPONENTS).some((name) => known(row[name]))) return null;
  const earlier = yearsOf(area).get(year - 1)?.population;
  const rows = Object.entries(COMPONENTS).map(([name, label]) => ({ label, y: known(row[name]) ? (name === "deaths" ? -row[name] : row[name]) : null }));
  if (row.revision) rows.push({ label: "Later revision", y: row.revision });
  rows.push({ label: "Total change", y: known(earlier) && known(row.population) ? row.population - earlier : null, isStrong: true });
  const caption = `People, in the year to June ${year}.${row.isBreak ? " Other change includes the step to a new census or boundary." : ""}`;
  return figure(4, "Components of change", caption, bars({ rows: rows.map((each) => ({ ...each, status: each.isStrong ? row.status : row.flowStatus })) }));
}

function agesOf(area) {
  const total = yearsOf(area).get(DATA.ageYear)?.population;
  const shares = (counts) => counts.map((count) => (known(count) ? (100 * count) / total : null));
  return total > 0 && area.females && area.males ? { females: shares(area.females), males: shares(area.males) } : null;
}

function pyramid(area) {
  const own = agesOf(area);
  if (!own) return null;
  const parent = AREAS.get(area.parent);
  const others = parent && agesOf(parent);
  const status = yearsOf(area).get(DATA.ageYear).ageStatus;
  const widest = Math.ceil(extent([1, ...[own, others].flatMap((ages) => (ages ? [...ages.females, ...ages.males] : []))])[1]);
  const track = (sex, at, edge) => html("div", { class: "track" },
    known(own[sex][at]) ? html("span", { class: `bar ${look(status)}`, style: `${edge}:0;width:${(100 * own[sex][at]) / widest}%` }) : html("span", { style: `${edge}:0` }, "[c]"),
    known(others?.[sex][at]) && html("span", { class: "mark", style: `${edge}:${(100 * others[sex][at]) / widest}%` }));
  const ages = DATA.ageGroups.map((group) => group.replace("-", " to "));
  const scale = (...ends) => html("div", { class: "scale" }, ends.map((end) => html("span", {}, `${end}%`)));
  const title = `Age and sex in ${area.name}`;
  return figure(4, "Age and sex", `Share of the population in June ${DATA.ageYear}.`,
    legend([[html("span", { class: `swatch ${look(status)}` }), `${area.name} (${status.toLowerCase()})`],
      others && [key(svg("path", { d: "M14 0V14", stroke: "#000", "stroke-width": 2 })), parent.name]]),
    html("div", { class: "pyramid", role: "img", "aria-label": `${title}. The figures follow.` },
      html("div", { class: "side" }, "Female"), html("div", {}, "Age"), html("div", { class: "side" }, "Male"),
      ages.map((age, at) => [track("females", at, "right"), html("div", {}, age), track("males", at, "left")]).reverse(),
      scale(widest, widest / 2, 0), html("div"), scale(0, widest / 2, widest)),
    figuresBehind(title, ["Age", "Female", "Male"], () => ages.map((age, at) => [age, amount(area.females[at]), amount(area.males[at])])));
}

function ranksOf(area, year) {
  return Object.entries(MEASURES).flatMap(([name, measure]) => {
    const rows = ranked(area.kind, name, year);
    const own = rows.find((row) => row.area === area);
    return own && rows.length > 1 ? [{ measure, rows, own }] : [];
  });
}

function ranks(area, year) {
  const strips = ranksOf(area, year).map(({ measure, rows, own }) => {
    const across = (value) => `${(2 + (96 * (value - rows.at(-1).y)) / (rows[0].y - rows.at(-1).y || 1)).toFixed(1)}%`;
    const fromBottom = 1 + rows.filter((row) => row.y < own.y).length;
    const place = fromBottom < own.rank ? `${ordinal(fromBottom)} lowest` : `${ordinal(own.rank)} highest`;
    return [
      html("p", { class: "rank" }, `${measure.title}: `, html("strong", {}, amount(own.y, measure.unit)),
        `, ${place.replace(/^1st/, "the")} of ${number(rows.length)} `, badge(own.status)),
      svg("svg", { style: "height:30px", "aria-hidden": "true" },
        distinct(rows.map((row) => across(row.y))).map((x) => svg("line", { class: "peer", x1: x, x2: x, y1: 7, y2: 23 })),
        svg("svg", { x: across(own.y), y: 15 }, marker(own.status, 0, 0, 6.5))),
    ];
  });
  return strips.length > 0 && figure(4, "Rank", `Among areas of the same kind in June ${year}. Each grey line is an area, with the highest on the right.`, strips);
}

// A spreadsheet runs text that starts like a formula, and takes 5-9 for a date.
function csvCell(cell) {
  if (typeof cell !== "string") return known(cell) ? cell : "";
  return `"${cell.replace(/^(\s*[=+\-@]|[\t\r]|\d{1,2}[-/]\d{1,2}$)/, "'$1").replaceAll('"', '""')}"`;
}

function download(area, year) {
  const june = (each) => `${each}-06-30`;
  const rows = trendOf(area).map((row) => [area, "Population", row.x, "", "", row.y, row.lower, row.upper, row.status]);
  for (const row of yearsOf(area).values()) {
    const add = (label, value, status) => rows.push([area, label, june(row.year), "", "", value, null, null, status]);
    if (yearsOf(area).has(row.year - 1)) {
      for (const [name, label] of Object.entries(COMPONENTS)) add(label, row[name], row.flowStatus);
      if (row.revision) add("Later revision", row.revision, row.flowStatus);
      add("Growth in the year (%)", row.growth, row.status);
    }
    for (const name of ["medianAge", "oldAge"]) add(MEASURES[name].title, row[name], row.ageStatus);
  }
  for (const each of [area, AREAS.get(area.parent)].filter((one) => one?.females && one.males)) {
    const status = yearsOf(each).get(DATA.ageYear)?.ageStatus;
    for (const [sex, counts] of [["Female", each.females], ["Male", each.males]]) {
      counts.forEach((count, at) => rows.push([each, "Population by age", june(DATA.ageYear), sex, DATA.ageGroups[at].replace("-", " to "), count, null, null, status]));
    }
  }
  for (const { measure, rows: peers, own } of ranksOf(area, year)) {
    rows.push([area, `${measure.title}: rank among ${peers.length}, from the highest`, june(year), "", "", own.rank, null, null, own.status]);
  }
  const text = ["area_code,area_name,measure,date,sex,age,value,lower_95,upper_95,status,release,data_origin",
    ...rows.map(([each, ...cells]) => [each.code, each.name, ...cells, DATA.release, DATA.origin].map(csvCell).join(","))].join("\r\n");
  const href = URL.createObjectURL(new Blob([`\ufeff${text}\r\n`], { type: "text/csv" }));
  html("a", { href, download: `${area.code.replace(/[^\w-]/g, "_")}-release-${DATA.release}.csv` }).click();
}

function wardsOf(area) {
  const wards = [...AREAS.values()].filter((each) => each.parent === area.code && each.kind === "Ward");
  wards.sort((one, other) => one.name.localeCompare(other.name, "en"));
  return wards.length ? [html("p", { class: "note" }, "Wards: ", wards.map((ward, at) => [at ? ", " : "", html("a", { href: linkTo(ward) }, ward.name)]))] : [];
}

function showProfile(area) {
  const parent = AREAS.get(area.parent);
  const years = [...yearsOf(area).keys()].filter((year) => yearsOf(area).has(year - 1));
  let year = years.includes(DATA.growthYear) ? DATA.growthYear : (years.at(-1) ?? DATA.ageYear);
  const figures = html("div", { class: "figures" });
  const dates = area.quarters.every(([at]) => at % 4 === 1) ? "People at each mid-year" : "People at the end of each quarter, and at earlier mid-years";
  const trend = figure(4, "Population", `${dates}. The scale does not start at zero.`,
    lines({ rows: trendOf(area), marksOfficial: true }, `Population of ${area.name}`));
  const draw = () => figures.replaceChildren(...[trend, projection(area), components(area, year), pyramid(area), ranks(area, year)].filter(Boolean));
  const choose = (event) => { year = Number(event.target.value); draw(); };
  document.getElementById("profile").replaceChildren(
    html("h3", { tabindex: -1 }, area.name),
    html("p", { class: "note" }, `${area.kind}, ${area.code}`, parent && [", in ", html("a", { href: linkTo(parent) }, parent.name)], ". ",
      html("a", { href: linkTo(area) }, "Link to this profile")),
    html("ul", { class: "points" }, summary(area)),
    ...wardsOf(area),
    html("div", { class: "controls" },
      years.length > 1 && html("label", {}, "Components and rank for the year to June",
        html("select", { change: choose }, years.map((each) => html("option", { selected: each === year && "" }, String(each))))),
      html("button", { type: "button", click: () => download(area, year) }, "Download these figures (CSV)")),
    figures);
  draw();
}

function startSearch(open) {
  const MOST = 8;
  const [input, list, count] = ["search", "matches", "match-count"].map((id) => document.getElementById(id));
  const folded = (text) => text.normalize("NFD").replace(/[\p{M}.,'’]/gu, "").replaceAll("&", "and").replace(/[\s-]+/g, " ").trim().toLowerCase();
  let [matches, active, index] = [[], 0, null];
  const show = (found) => {
    matches = found;
    list.replaceChildren(...matches.map((area, at) => html("li", {
      id: `match-${at}`, role: "option", "aria-selected": String(at === active), mousedown: (event) => event.preventDefault(), click: () => pick(area),
    }, area.name, " ", html("span", {}, `${area.kind}, ${area.code}`))));
    list.hidden = !matches.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    if (list.hidden) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", `match-${active}`);
  };
  const pick = (area) => { input.value = ""; count.textContent = ""; show([]); open(area); };
  const search = () => {
    index ??= [...AREAS.values()].map((area) => ({ area, name: folded(area.name), code: folded(area.code) }));
    const typed = folded(input.value);
    const closeness = ({ name, code }) => [name === typed || code === typed, name.startsWith(typed), name.includes(` ${typed}`), name.includes(typed) || code.startsWith(typed)].indexOf(true);
    const found = typed ? index.filter((entry) => closeness(entry) >= 0).sort((one, other) => closeness(one) - closeness(other)) : [];
    active = 0;
    count.textContent = !typed ? "" : found.length ? `${number(found.length)} found` : "No area has that name or code.";
    show(found.slice(0, MOST).map(({ area }) => area));
  };
  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  input.addEventListener("blur", () => show([]));
  input.addEventListener("keydown", (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") show([]);
    if (!move || !matches.length) return;
    event.preventDefault();
    active = (active + move + matches.length) % matches.length;
    show(matches);
  });
  input.form.addEventListener("submit", (event) => { event.preventDefault(); if (matches.length) pick(matches[active]); });
}
