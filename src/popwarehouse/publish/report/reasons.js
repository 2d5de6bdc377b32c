// Why an area's population takes the path that it does.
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

function causeOf({ before, after }) {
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
    return ". This release does not hold enough of the components of change to say why";
  }
  const described = causes.map(({ name }) => {
    if (name === "revision") return `the earlier change includes a revision of ${amount(before.revision)}`;
    if (name === "other" && before.isBreak) return "the earlier change includes the step to a new census or boundary";
    const verb = (after[name] > before[name] ? "rise" : "fall") + (["births", "deaths"].includes(name) ? "" : "s");
    const follows = name === "international" && DATA.yearsOnOfficialMigration.includes(after.year);
    return `${COMPONENTS[name].toLowerCase()} ${verb} from ${amount(before[name])} to ${inProse(after[name], after.flowStatus)}${follows ? ", in step with ONS's newer figures for the whole UK" : ""}`;
  });
  return `, mainly because ${inWords(described)}`;
}

function turn(area) {
  // A small area's yearly changes are mostly chance, and have no components to explain them.
  const found = !isSmall(area) && turnOf(area);
  if (!found) return null;
  const { before, after } = found;
  const isSameWay = before.change * after.change > 0;
  const pace = !isSameWay ? "by" : Math.abs(after.change) < Math.abs(before.change) ? "by only" : "faster, by";
  const by = (row, up, down, words = "by") => `${row.change < 0 ? down : up} ${words} ${inProse(Math.abs(row.change), row.status)} in the year to June ${row.year}`;
  return html("li", { class: "turn" },
    `The population ${by(before, "grew", "fell")} but is ${{ Forecast: "forecast", Projection: "projected" }[after.status] ?? "estimated"} to ${by(after, "grow", "fall", pace)}${causeOf(found)}. `,
    badge(after.status, DATA.ownWork));
}

// The parts of one change are rounded alike, to two figures of the largest, so that they nearly add up.
function roundedAlike(...parts) {
  const step = stepWithin(Math.max(0, ...parts.filter(known).map(Math.abs)) / 10);
  const size = (value) => (value && Math.abs(value) < step / 2 ? `under ${amount(step)}` : `about ${toStep(Math.abs(value), step)}`);
  return { size, signed: (value) => `${size(value)} ${value < 0 ? "fewer" : "more"}`, matters: (value) => Math.abs(value) >= step / 2 };
}

// The flows from the latest official estimate to the projection's end, or else to the last forecast year.
function changeOf(area) {
  const [row] = rowsFor(DATA.changes, area);
  if (!row) return null;
  const projected = principalOf(area);
  const at = (year) => projected.find((each) => each.x === `${year}-06-30`)?.y ?? yearsOf(area).get(year)?.population;
  const [start, end] = [at(row.first_year), at(row.last_year)];
  const status = projected.length ? "Projection" : yearsOf(area).get(row.last_year)?.status ?? "Forecast";
  return { ...row, start, total: known(start) && known(end) ? end - start : null, status };
}

function changeChart(area) {
  const change = changeOf(area);
  if (!change || !Object.keys(COMPONENTS).some((name) => known(change[name]))) return null;
  const rows = Object.entries(COMPONENTS).map(([name, label]) => ({ label, y: known(change[name]) ? (name === "deaths" ? -1 : 1) * change[name] : null }));
  rows.push({ label: "Total change", y: change.total, isStrong: true });
  return figure(4, `What changes it by ${change.last_year}`,
    `${area.name}, all ages, from June ${change.first_year} to June ${change.last_year}. ${DATA.ownWork}. Internal migration is moving to or from the rest of the country.`,
    bars({ rows: rows.map((row) => ({ ...row, status: change.status })) }));
}

function flowsInWords(area) {
  const change = changeOf(area);
  if (!change || !known(change.total)) return [];
  const { births, deaths, internal, international, other, total, start, status } = change;
  const { size, matters } = roundedAlike(total, known(births) && known(deaths) ? births - deaths : null, internal, international, other);
  const verb = { Projection: "is projected to", Forecast: "is forecast to" }[status] ?? "is estimated to";
  const opening = `From June ${change.first_year} to June ${change.last_year} the population ${verb} ${total < 0 ? "fall" : "grow"} by ${size(total)}` +
    `${start > 0 ? ` (${percentOf(total, start)})` : ""}. `;
  const effect = (name, flow) => matters(flow) && `${name} ${flow < 0 ? "take away" : "add"} ${size(flow)}`;
  const effects = [effect("moves to and from the rest of the country", internal), effect("moves to and from abroad", international), effect("other changes", other)].filter(Boolean);
  const isHidden = ![births, deaths, internal, international].every(known);
  const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}. `;
  const moves = (kind, place) => known(change[`${kind}_in`]) && known(change[`${kind}_out`]) &&
    `about ${roughly(change[`${kind}_in`])} people arrive from ${place} and ${roughly(change[`${kind}_out`])} go the other way`;
  const yearly = [(!innerAreas(area).length && moves("internal", "the rest of the country")), moves("international", "abroad")].filter(Boolean);
  const nation = lineOf(area).find((each) => each.kind === "Country" && each !== area);
  const wider = nation && rowsFor(DATA.changes, nation)[0]?.last_fertility;
  const fertility = known(change.first_fertility) && known(change.last_fertility) &&
    `Fertility is ${number(change.first_fertility, 2)} children per woman in ${change.first_year + 1} and ${number(change.last_fertility, 2)} in ${change.last_year}` +
    `${known(wider) ? `, when it is ${number(wider, 2)} in ${nation.name}` : ""}. `;
  return [
    html("li", { class: "flows" }, opening,
      known(births) && known(deaths) && `There are ${size(births)} births and ${size(deaths)} deaths. `,
      effects.length > 0 && sentence(inWords(effects)), isHidden && "This release does not hold all the parts of that change. ", badge(status, DATA.ownWork)),
    (fertility || yearly.length > 0) && html("li", { class: "assumed" }, fertility, yearly.length > 0 && `In an average year, ${yearly.join(", while ")}.`),
  ];
}

const lineOf = (area) => (area ? [area, ...lineOf(AREAS.get(area.parent))] : []);

// A small area has no flows of its own. Its change is its authority's, and the drift in its share of the authority.
function shareInWords(area) {
  const parent = AREAS.get(area.parent);
  const years = [...yearsOf(area).values()];
  const [first, last] = [years.findLast((row) => row.status === "Official"), years.at(-1)];
  const whole = (row) => parent && row && (principalOf(parent).find((each) => each.x === `${row.year}-06-30`)?.y ?? yearsOf(parent).get(row.year)?.population);
  if (!isSmall(area) || first === last || !(whole(first) > 0 && first.population > 0) || !known(whole(last)) || !known(last.population)) return null;
  const [total, inStep] = [last.population - first.population, first.population * (whole(last) / whole(first) - 1)];
  const { signed } = roundedAlike(total, inStep, total - inStep);
  return html("li", { class: "flows" },
    `From June ${first.year} to June ${last.year} it is ${last.status === "Projection" ? "projected" : "forecast"} to have ${signed(total)} people (${percentOf(total, first.population)}). `,
    "Keeping pace with ", html("a", { href: linkTo(parent) }, parent.name), ` would give it ${signed(inStep)}. `,
    `The rest, ${signed(total - inStep)}, comes from its own mix of ages and its recent trend. `,
    "Births, deaths and moves are not estimated for an area this small. ", badge(last.status, DATA.ownWork));
}

// The gap from ONS's projection is what has become of its base, what has happened since, and what each expects from here on.
function gapInWords(area) {
  const theirs = projectedRows(area).filter((row) => row.isOfficial && row.band === "all");
  const ours = principalOf(area);
  const at = (rows, year) => rows.find((row) => row.x === `${year}-06-30`)?.y;
  const shared = theirs.map((row) => Number(row.x.slice(0, 4))).filter((year) => known(at(ours, year)) && known(at(theirs, year)));
  if (shared.length < 2) return null;
  const [start, end, base] = [shared[0], shared.at(-1), Number(theirs[0].series.match(/\d{4}/)[0])];
  const gapIn = (year) => at(ours, year) - at(theirs, year);
  const now = yearsOf(area).get(base);
  const ofBase = base < start && now?.status === "Official" && known(now.population) ? now.population - at(theirs, base) : NaN;
  const infants = (scenario) => {
    const [, , , first, people] = PROJECTED.get(area.code).find((line) => !line[1] && line[2] === scenario) ?? [];
    const own = first <= start + 1 ? people.slice(start + 1 - first, end + 1 - first) : [];
    return own.length === end - start && own.every(known) ? own.reduce((sum, each) => sum + each) : NaN;
  };
  const [ahead, ofBabies] = [gapIn(end) - gapIn(start), infants("principal") - infants("ONS")];
  const { signed } = roundedAlike(known(ofBase) ? gapIn(start) - ofBase : gapIn(start), ofBase, known(ofBabies) ? ahead - ofBabies : ahead, ofBabies);
  const part = (text, value) => html("li", {}, `${text}: ${signed(value)}.`);
  return html("li", { class: "gap" },
    `For ${end}, ONS's ${theirs[0].series.slice(5)} projection has ${amount(at(theirs, end))} people. This one has ${signed(gapIn(end))}. That gap has these parts:`,
    html("ul", {},
      known(ofBase) ? [
        ofBase !== 0 && part(`ONS started from ${amount(at(theirs, base))} people in ${base}, and the official estimate for that year has since been ${ofBase < 0 ? "cut" : "raised"} to ${amount(now.population)}`, ofBase),
        part(`From ${base} to ${start}, the official estimates show ${gapIn(start) < ofBase ? "less" : "more"} growth than ONS projected`, gapIn(start) - ofBase),
      ] : gapIn(start) !== 0 && part(`In ${start}, ONS has ${amount(at(theirs, start))} people, and this projection has ${amount(at(ours, start))}`, gapIn(start)),
      known(ofBabies) ? [
        part(`Births after ${start}, counted as babies under one`, ofBabies),
        part(`Migration and deaths after ${start}, which ONS's populations do not tell apart`, ahead - ofBabies),
      ] : part(`Births, deaths and migration after ${start}`, ahead)));
}

const whyOf = (area) => [...flowsInWords(area), shareInWords(area), turn(area), gapInWords(area)].filter(Boolean);
