// One area's profile.
function ordinal(rank) {
  return number(rank) + ({ one: "st", two: "nd", few: "rd" }[new Intl.PluralRules("en", { type: "ordinal" }).select(rank)] ?? "th");
}

function summary(area) {
  const trend = trendOf(area);
  const latest = trend.findLast((row) => known(row.y) && !(row.x > DATA.lastHeadline));
  const official = trend.findLast((row) => known(row.y) && row.status === "Official");
  return distinct([official, latest]).map((row, at) => {
    const earlier = trend.find((each) => each.x === row.x.slice(0, 4) - 1 + row.x.slice(4))?.y;
    const change = row.y - earlier;
    const share = earlier > 0 ? ` (${amount((100 * Math.abs(change)) / earlier, "percent")})` : "";
    const onTheYear = change ? `, ${change > 0 ? "up" : "down"} ${amount(Math.abs(change))}${share} on a year earlier` : ", the same as a year earlier";
    const year = Number(row.x.slice(0, 4)) + (row.x.slice(5, 7) > "06");
    const isBreak = [year, year - !row.x.endsWith("06-30")].some((each) => yearsOf(area).get(each)?.isBreak);
    const opening = { Official: "The latest official estimate is ", Provisional: "The provisional estimate is ", Forecast: "The forecast is " }[row.status];
    const source = whose(area, row.status) + (row.status === "Official" && hasInterval(row) ? ", with an interval worked out here" : "");
    return html("li", { class: !at && "lead" }, opening, html("strong", {}, amount(row.y)), ` people on ${dayOf(row.x)}`,
      hasInterval(row) && ` (95% interval ${interval(row)})`, known(earlier) && onTheYear, ". ",
      known(earlier) && isBreak && "A new census or boundary is part of that change. ", badge(row.status, source));
  });
}

// The first year after the latest official one in which growth changes sign, or else one in which its pace changes sharply.
function turnOf(area) {
  const changes = [...yearsOf(area).values()].flatMap((row) => {
    const earlier = yearsOf(area).get(row.year - 1)?.population;
    return known(row.population) && known(earlier) ? [{ ...row, change: row.population - earlier }] : [];
  });
  const before = changes.findLast((row) => row.status === "Official");
  const later = changes.filter((row) => row.year > before?.year);
  const isSharp = (row) => Math.abs(row.growth - before.growth) > Math.max(0.25, Math.abs(before.growth) / 2);
  const after = later.find((row) => row.change * before.change < 0) ?? later.slice(0, 1).find(isSharp);
  return after && { before, after };
}

function causeOf(area, { before, after }) {
  const direction = Math.sign(after.change - before.change);
  const shifts = Object.keys(COMPONENTS).concat("revision").filter((name) => known(before[name]) && known(after[name]))
    .map((name) => ({ name, size: (name === "deaths" ? -direction : direction) * (after[name] - before[name]) }))
    .filter(({ size }) => size > 0).sort((one, other) => other.size - one.size);
  const gap = Math.abs(after.change - before.change);
  const causes = shifts.slice(0, shifts[0]?.size > gap / 2 ? 1 : 2);
  // Components that are hidden, or that the official year never had, may be the real cause.
  const isKnown = before.flowStatus !== "Forecast" && ["births", "deaths"].every((name) => known(before[name]) && known(after[name]));
  if (!isKnown || causes.reduce((sum, { size }) => sum + size, 0) < gap / 2) {
    if (before.isBreak) return ", because the earlier change includes the step to a new census or boundary";
    if (DATA.smallKinds.includes(area.kind)) return ". Small areas have no components of change to explain that, but they are scaled to add up to their authority, whose profile does";
    return ". This release does not hold enough of the components of change to say why";
  }
  const described = causes.map(({ name }) => {
    if (name === "revision") return `the earlier change includes a revision of ${amount(before.revision)}`;
    if (name === "other" && before.isBreak) return "the earlier change includes the step to a new census or boundary";
    const verb = (after[name] > before[name] ? "rise" : "fall") + (["births", "deaths"].includes(name) ? "" : "s");
    const follows = name === "international" && DATA.yearsOnOfficialMigration.includes(after.year);
    return `${COMPONENTS[name].toLowerCase()} ${verb} from ${amount(before[name])} to ${amount(after[name])}${follows ? ", in step with ONS's newer figures for the whole UK" : ""}`;
  });
  return `, mainly because ${inWords(described)}`;
}

function turn(area) {
  const found = turnOf(area);
  if (!found) return null;
  const { before, after } = found;
  const isSameWay = before.change * after.change > 0;
  const pace = !isSameWay ? "by" : Math.abs(after.change) < Math.abs(before.change) ? "by only" : "faster, by";
  const by = (row, up, down, words = "by") => `${row.change < 0 ? down : up} ${words} ${amount(Math.abs(row.change))} in the year to June ${row.year}`;
  return html("li", { class: "turn" },
    `The population ${by(before, "grew", "fell")} but is ${after.status === "Forecast" ? "forecast" : "estimated"} to ${by(after, "grow", "fall", pace)}${causeOf(area, found)}. `,
    badge(after.status, DATA.ownWork));
}

function findingsOf(area) {
  const own = DATA.findings.filter(([code]) => code === area.code);
  return [[true, "warning", "Check before you quote these figures"], [false, "remark", "Worth knowing about these figures"]].flatMap(([isDoubtful, style, title]) => {
    const items = own.filter((finding) => finding[1] === isDoubtful).map(([, , text]) => html("li", {}, text));
    return items.length ? [html("div", { class: `findings ${style}` }, html("p", {}, html("strong", {}, title)), html("ul", { class: "points" }, items))] : [];
  });
}

function components(area, year) {
  const row = yearsOf(area).get(year);
  if (!row || !Object.keys(COMPONENTS).some((name) => known(row[name]))) return null;
  const earlier = yearsOf(area).get(year - 1)?.population;
  const rows = Object.entries(COMPONENTS).map(([name, label]) => ({ label, y: known(row[name]) ? (name === "deaths" ? -row[name] : row[name]) : null }));
  if (row.revision) rows.push({ label: "Later revision", y: row.revision });
  rows.push({ label: "Total change", y: known(earlier) && known(row.population) ? row.population - earlier : null, isStrong: true });
  const source = row.flowStatus === "Official" ? "Summed from the official figures" : DATA.ownWork;
  const caption = `People, in the year to June ${year}. ${source}.${row.isBreak ? " Other change includes the step to a new census or boundary." : ""}`;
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
  return figure(4, "Age and sex", `Share of the population in June ${DATA.ageYear}. ${status === "Official" ? "Summed from the official figures" : DATA.ownWork}.`,
    legend([[html("span", { class: `swatch ${look(status)}` }), `${area.name} (${status.toLowerCase()})`],
      others && [key(svg("path", { d: "M14 0V14", stroke: "#000", "stroke-width": 2 })), parent.name]]),
    html("div", { class: "pyramid", role: "img", "aria-label": `${title}. The figures follow.` },
      html("div", { class: "side" }, "Female"), html("div", {}, "Age"), html("div", { class: "side" }, "Male"),
      ages.map((age, at) => [track("females", at, "right"), html("div", {}, age), track("males", at, "left")]).reverse(),
      scale(widest, widest / 2, 0), html("div"), scale(0, widest / 2, widest)),
    figuresBehind(title, ["Age", "Female", "Male"], () => ages.map((age, at) => [age, amount(area.females[at]), amount(area.males[at])])));
}

function placeAmong(rows, own) {
  const [above, below] = [rows.filter((row) => row.y > own.y).length, rows.filter((row) => row.y < own.y).length];
  const place = below < above ? `${ordinal(below + 1)} lowest` : `${ordinal(above + 1)} highest`;
  return `${place.replace(/^1st/, "the")} of ${number(rows.length)}`;
}

function ranks(area, year) {
  const found = ranksOf(area, year);
  const gaps = found.map(({ rows }) => coverage(rows.map((row) => row.area)));
  const isOneGap = distinct(gaps).length === 1;
  const strips = found.map(({ measure, rows, own }, at) => {
    const across = (value) => `${(2 + (96 * (value - rows.at(-1).y)) / (rows[0].y - rows.at(-1).y || 1)).toFixed(1)}%`;
    const closest = rows.filter((row) => sortOf(area) && sortOf(row.area) === sortOf(area));
    const amongClosest = closest.length === rows.length ? ` ${sortOf(area)}` : closest.length > 1 && `, and ${placeAmong(closest, own)} ${sortOf(area)}`;
    return [
      html("p", { class: "rank" }, `${measure.title}: `, html("strong", {}, amount(own.y, measure.unit)),
        `, ${placeAmong(rows, own)}`, amongClosest, ". ", !isOneGap && `${gaps[at]} `, badge(own.status)),
      svg("svg", { style: "height:30px", "aria-hidden": "true" },
        distinct(rows.map((row) => across(row.y))).map((x) => svg("line", { class: "peer", x1: x, x2: x, y1: 7, y2: 23 })),
        svg("svg", { x: across(own.y), y: 15 }, marker(own.status, 0, 0, 6.5))),
    ];
  });
  const caption = [`Worked out here, among areas of the same kind (${area.kind.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}) in June ${year}.`,
    isOneGap && gaps[0], found.some(({ rows }) => rows.length < ofKind(area.kind).length) && area.kind !== "County" && "Areas with no figure are not counted, and forecasts are ranked apart.",
    "Each grey line is an area, with the highest on the right."];
  return strips.length > 0 && figure(4, "Rank", caption.filter(Boolean).join(" "), strips);
}

function wardsOf(area) {
  const wards = [...AREAS.values()].filter((each) => each.parent === area.code && each.kind === "Ward");
  wards.sort((one, other) => one.name.localeCompare(other.name, "en"));
  return wards.length ? [html("p", { class: "note" }, "Wards: ", wards.map((ward, at) => [at ? ", " : "", html("a", { href: linkTo(ward) }, ward.name)]))] : [];
}

// Gives a way to ask which year is chosen, so that Back can return to it.
function showProfile(area, chosenYear) {
  const parent = AREAS.get(area.parent);
  const years = [...yearsOf(area).keys()].filter((year) => yearsOf(area).has(year - 1));
  let year = [chosenYear, DATA.growthYear].find((each) => years.includes(each)) ?? years.at(-1) ?? DATA.ageYear;
  const figures = html("div", { class: "figures" });
  const dates = area.quarters.every(([at]) => at % 4 === 1) ? "People at each mid-year" : "People at the end of each quarter, and at earlier mid-years";
  const trend = figure(4, "Population", `${dates}. Intervals, and figures that are not official, are worked out here. The scale does not start at zero.`,
    lines({ rows: trendOf(area), marksOfficial: true }, `Population of ${area.name}`));
  const draw = () => figures.replaceChildren(...[trend, projection(area), derived(area), components(area, year), pyramid(area), ranks(area, year)].filter(Boolean));
  const choose = (event) => { year = Number(event.target.value); draw(); };
  document.getElementById("profile").replaceChildren(
    html("h3", { tabindex: -1 }, area.name),
    html("p", { class: "note" }, `${area.kind}, ${area.code}`, parent && [", in ", html("a", { href: linkTo(parent) }, parent.name)], ". ",
      html("a", { href: linkTo(area) }, "Link to this profile")),
    html("ul", { class: "points" }, summary(area), turn(area)),
    ...findingsOf(area),
    ...wardsOf(area),
    html("div", { class: "controls" },
      years.length > 1 && html("label", {}, "Components and rank for the year to June",
        html("select", { change: choose }, years.map((each) => html("option", { selected: each === year && "" }, String(each))))),
      html("button", { type: "button", click: () => download(area, year) }, "Download these figures (CSV)")),
    figures);
  draw();
  drawPlots();
  return () => year;
}
