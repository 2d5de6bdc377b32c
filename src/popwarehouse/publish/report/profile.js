// One area's profile.
function ordinal(rank) {
  return number(rank) + ({ one: "st", two: "nd", few: "rd" }[new Intl.PluralRules("en", { type: "ordinal" }).select(rank)] ?? "th");
}

// The quarter that today is in. A small area has only mid-years, so it gets the nearest. Past the last, it is the last.
function currentOf(area) {
  const trend = trendOf(area).filter((row) => known(row.y));
  const isYearly = trend.every((row) => row.x.endsWith("06-30"));
  const from = isYearly ? new Date(Date.parse(TODAY) - 182 * 864e5).toISOString().slice(0, 10) : TODAY;
  const row = trend.find((each) => each.x >= from) ?? trend.at(-1);
  const title = row?.x < from ? `Last ${isYearly ? "year" : "quarter"} estimated` : isYearly ? "Nearest mid-year" : "This quarter";
  return row && { ...row, title };
}

function changeOn(row, earlier, when) {
  const change = row.y - earlier;
  if (!known(earlier) || !(earlier > 0)) return null;
  if (isAhead(row.status) ? Math.abs(change / earlier) < 0.0005 : !change) return `${change ? "About the" : "The"} same as ${when}`;
  return `${change > 0 ? "Up" : "Down"} ${isAhead(row.status) ? percentOf(change, earlier) : `${amount(Math.abs(change))} (${percentOf(change, earlier)})`} on ${when}`;
}

function cards(area) {
  const trend = trendOf(area);
  const official = trend.findLast((row) => known(row.y) && row.status === "Official");
  const [current, projected] = [currentOf(area), principalOf(area)];
  const end = projected.length > 1 && known(projected.at(-1).y) && projected.at(-1);
  const onTheYear = (row) => {
    const year = Number(row.x.slice(0, 4)) + (row.x.slice(5, 7) > "06");
    const isBreak = [year, year - !row.x.endsWith("06-30")].some((each) => yearsOf(area).get(each)?.isBreak);
    const change = changeOn(row, trend.find((each) => each.x === row.x.slice(0, 4) - 1 + row.x.slice(4))?.y, "a year earlier");
    return change && change + (isBreak ? ", partly because of a new census or boundary" : "");
  };
  const shown = [
    official && { ...official, title: `Latest ${DATA.officialWord} estimate`, change: onTheYear(official) },
    current && !(current.x <= official?.x) && !(current.status === "Projection" && current.x === end.x) && { ...current, change: onTheYear(current) },
    end && { ...end, title: "End of the projection", change: changeOn(end, projected[0].y, monthOf(projected[0].x)) },
  ];
  return html("dl", { class: "cards" }, shown.filter(Boolean).map((row, at) => {
    const { figure: value, range } = stated(row);
    const source = whoseTotal(area, row);
    return html("div", { class: `${look(row.status)}${at ? "" : " lead"}` }, html("dt", {}, row.title), html("dd", { class: "value" }, value),
      [dayOf(row.x), range, row.change].filter(Boolean).map((note) => html("dd", {}, note)), html("dd", {}, badge(row.status, source)));
  }));
}

// The method run on an earlier year, and set beside the official figure that followed.
function backtest(area) {
  const [last, ...earlier] = rowsFor(DATA.backtests, area);
  if (!last) {
    const parent = AREAS.get(area.parent);
    return html("li", {}, "This release has no trial of the method on this area's own past. ", isSmall(area) && parent && rowsFor(DATA.backtests, parent).length > 0 &&
      ["It has one for ", html("a", { href: linkTo(parent) }, parent.name), ", and smaller areas are harder to get right."]);
  }
  const way = (row) => `too ${row.forecast > row.official ? "high" : "low"}`;
  const out = (row) => (row.forecast === row.official ? "exact" : `${percentOf(row.forecast - row.official, row.official)} ${way(row)}`);
  const rebased = (row) => (row.is_rebased ? ", against a figure that a new census had corrected" : "");
  return html("li", { class: "backtest" },
    `Tried on the past, with only the data up to June ${last.year - 1}, the method gave ${amount(last.forecast)} people for June ${last.year}. `,
    `The official estimate is ${amount(last.official)}, so it was ${out(last)}${rebased(last)}. `,
    earlier.map((row) => `For ${row.year} it was ${out(row)}${rebased(row)}. `),
    last.peers >= 5 && !UNLIKE_KINDS.includes(area.kind) && `For ${last.year}, half of the ${number(last.peers)} areas of this kind were within ${amount(last.usual_error, "growth")}. `,
    "That is one year ahead, and errors grow with each further year.");
}

// A warning about all of an area's parts is about the area too.
function isAmong(area, codes) {
  if (codes.includes(area.code)) return true;
  const parts = innerAreas(area);
  return parts.length > 0 && parts.every((part) => isAmong(part, codes));
}

function howSure(area) {
  const items = [backtest(area), bestFit(area),
    ...DATA.revisions.filter(([code]) => code === area.code).map(([, text]) => html("li", { class: "revision" }, text))];
  return [html("h4", { class: "question" }, "How sure is this?"), html("ul", { class: "points" }, items), ...findingsOf(area)];
}

function findingsOf(area) {
  const own = [...DATA.findings.filter(([code]) => code === area.code),
    ...DATA.warnings.filter(([codes]) => isAmong(area, codes)).map(([, text]) => [area.code, false, text])];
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
  const caption = `${area.name}, all ages, in the year to June ${year}. ${source}.${row.isBreak ? " Other change includes the step to a new census or boundary." : ""}`;
  return figure(4, "Components of change", caption, bars({ rows: rows.map((each) => ({ ...each, status: each.isStrong ? row.status : row.flowStatus })) }),
    DATA.twoFigures.filter(([code, each]) => code === area.code && each === year).map(([, , text]) => html("p", { class: "note puzzle" }, text)));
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
  return figure(4, "Age and sex", `${area.name}. Share of the population in June ${DATA.ageYear}. ${status === "Official" ? "Summed from the official figures" : DATA.ownWork}.`,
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
  const caption = [`${area.name}, among areas of the same kind (${kindOf(area)}) in June ${year}. Worked out here.`,
    isOneGap && gaps[0], found.some(({ rows }) => rows.length < ofKind(area.kind).length) && area.kind !== "County" && "Areas with no figure are not counted, and forecasts are ranked apart.",
    "Each grey line is an area, with the highest on the right."];
  return strips.length > 0 && figure(4, "Rank", caption.filter(Boolean).join(" "), strips);
}

// Gives a way to ask which year is chosen, so that Back can return to it.
function showProfile(area, chosenYear) {
  const parent = AREAS.get(area.parent);
  const years = [...yearsOf(area).keys()].filter((year) => yearsOf(area).has(year - 1));
  let year = [chosenYear, DATA.growthYear].find((each) => years.includes(each)) ?? years.at(-1) ?? DATA.ageYear;
  const figures = html("div", { class: "figures" });
  const dates = area.quarters.every(([at]) => at % 4 === 1) ? "People at each mid-year" : "People at the end of each quarter, and at earlier mid-years";
  const trend = figure(4, "Population", `${area.name}, all ages. ${dates}. Figures that are not official are worked out here, and so is any interval that a publisher did not give. The scale does not start at zero.`,
    lines({ rows: trendOf(area), marksOfficial: true }, `Population of ${area.name}`));
  const [change, place] = [changeChart(area), locator(area)];
  const draw = () => { figures.replaceChildren(...[trend, projection(area), change, place, derived(area), components(area, year), pyramid(area), ranks(area, year)].filter(Boolean)); place?.fit(); };
  const choose = (event) => { year = Number(event.target.value); draw(); };
  const reasons = whyOf(area);
  document.getElementById("profile").replaceChildren(...[
    html("p", { class: "note on-paper" }, `Population statistics, release ${DATA.release}. As at ${dayOf(TODAY)}.`),
    html("h3", { tabindex: -1 }, area.name),
    html("p", { class: "note" }, `${area.kind}, ${area.code}`, parent && [", in ", html("a", { href: linkTo(parent) }, nameOf(parent))], ". ",
      html("a", { class: "on-screen", href: linkTo(area) }, "Link to this profile")),
    belonging(area),
    cards(area),
    reasons.length > 0 && [html("h4", { class: "question" }, "Why does it change?"), html("ul", { class: "points reasons" }, reasons)],
    howSure(area),
    partsOf(area),
    html("div", { class: "controls" },
      years.length > 1 && html("label", {}, "Components and rank for the year to June",
        html("select", { change: choose }, years.map((each) => html("option", { selected: each === year && "" }, String(each))))),
      html("button", { type: "button", click: () => download(area, year) }, "Download these figures (CSV)"),
      html("button", { type: "button", click: printProfile }, "Print this profile")),
    figures].flat().filter(Boolean));
  draw();
  drawPlots();
  return () => year;
}
