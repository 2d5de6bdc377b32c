// Every area's figures, and which areas may be compared.
const STATUSES = { O: "Official", P: "Provisional", F: "Forecast", J: "Projection" };
const QUARTER_ENDS = ["03-31", "06-30", "09-30", "12-31"];
const AREAS = new Map(JSON.parse(document.getElementById("areas").textContent).map(
  ([code, name, kind, parent, quarters, years, females, males, nations]) =>
    [code, { code, name, kind, parent, quarters, years: years ?? [], females, males, nations: nations ?? "" }]));
// A measure is a field of each year, or else has one figure, which `of` gives.
const MEASURES = {
  growth: { title: "Growth in the year", unit: "growth", status: "status", isRanked: true, isSigned: true },
  medianAge: { title: "Median age", unit: "decimal", status: "ageStatus", isRanked: true },
  oldAge: { title: "People aged 65 and over per 100 aged 16 to 64", unit: "decimal", status: "ageStatus", isRanked: true },
  population: { title: "Population", unit: "people", status: "status", isRanked: true },
  children: { title: "Share of people aged 0 to 15", unit: "percent", status: "ageStatus" },
  older: { title: "Share of people aged 65 and over", unit: "percent", status: "ageStatus" },
  projected: { title: "Change to the projection's end", unit: "percent", isSigned: true, of: (area) => projectedChange(area) },
  deprivation: { title: "Deprivation", unit: "people", of: (area) => ({ y: entry(DATA.deciles, area.code), status: "Official" }) },
};
const COMPONENTS = { births: "Births", deaths: "Deaths", internal: "Net internal migration", international: "Net international migration", other: "Other change" };

const NATIONS = { E: "England", W: "Wales", S: "Scotland", N: "Northern Ireland" };
// These kinds hold whatever fits no other, or areas that lie inside one another.
const UNLIKE_KINDS = ["Group of countries", "Former area", "Other"];
const SORTS = {
  E06: "English unitary authorities", E07: "non-metropolitan districts", E08: "metropolitan districts", E09: "London authorities",
  E10: "non-metropolitan counties", E11: "metropolitan counties", W06: "Welsh authorities", S12: "Scottish council areas", N09: "Northern Irish districts",
};

const entry = (record, code) => (Object.hasOwn(record, code) ? record[code] : undefined);
const rowsFor = ({ fields, rows }, area) =>
  rows.filter(([code]) => code === area.code).map((row) => Object.fromEntries(fields.map((name, at) => [name, row[at]])));
// A deprivation group's code starts with its authority's, so the whole code must be an official one.
const sortOf = (area) => (/^[EWSN]\d{8}$/.test(area.code) && SORTS[area.code.slice(0, 3)]) || null;
const isSmall = (area) => DATA.smallKinds.includes(area.kind);
const nameOf = (area) => (area.name === "United Kingdom" ? "the United Kingdom" : area.name);
const kindOf = (area) => area.kind.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
const ofKind = (kind) => [...AREAS.values()].filter((area) => area.kind === kind);
const isGroup = (area) => DATA.groupKinds.includes(area.kind);
const innerAreas = (area) => (area.inner ??= [...AREAS.values()].filter((each) => each.parent === area.code && !isGroup(each) && !isSmall(each)));
function whose(area, status) {
  if (status !== "Official") return DATA.ownWork;
  if (isGroup(area)) return "A sum of official figures";
  return isSmall(area) ? "From the small-area estimates supplied" : DATA.officialSource;
}
function whoseTotal(area, row) {
  const isOwnInterval = row.status === "Official" && known(row.lower) && !yearsOf(area).get(Number(row.x.slice(0, 4)))?.hasPublishedInterval;
  return whose(area, row.status) + (isOwnInterval ? ", with an interval worked out here" : "");
}
// A publisher's own total can differ from the sum of its parts, so a sum is never credited to it.
const whoseSum = (status) => (status === "Official" ? "A sum of official figures" : DATA.ownWork);
const linkTo = (area) => `#area=${encodeURIComponent(area.code)}`;
const dayOf = (day) => `${Number(day.slice(8))} ${monthOf(day)}`;
const trendOf = (area) => area.quarters.map(([at, status, y, lower, upper]) =>
  ({ x: `${Math.floor(at / 4)}-${QUARTER_ENDS[at % 4]}`, status: STATUSES[status], y, lower, upper }));

function yearsOf(area) {
  return (area.byYear ??= new Map(area.years.map((values) => {
    const row = Object.fromEntries(DATA.yearFields.map((name, at) => [name, values[at]]));
    return [row.year, { ...row, status: STATUSES[row.status], ageStatus: STATUSES[row.ageStatus], flowStatus: STATUSES[row.flowStatus] }];
  })));
}

// Highest first. Equal figures share a rank.
function inOrder(rows) {
  const sorted = rows.map((row) => ({ ...row })).sort((one, other) => other.y - one.y);
  sorted.forEach((row, at) => { row.rank = at && row.y === sorted[at - 1].y ? sorted[at - 1].rank : at + 1; });
  return sorted;
}

function ranked(kind, measure, year) {
  return inOrder(ofKind(kind).flatMap((area) => {
    if (MEASURES[measure].of) return [{ area, ...MEASURES[measure].of(area) }].filter((row) => known(row.y));
    const row = yearsOf(area).get(year);
    return row && known(row[measure]) ? [{ area, y: row[measure], status: row[MEASURES[measure].status], isBreak: row.isBreak }] : [];
  }));
}

// An area is ranked among its own kind, and a figure that rests on data is not ranked against forecasts.
function ranksOf(area, year) {
  if (UNLIKE_KINDS.includes(area.kind)) return [];
  return Object.entries(MEASURES).filter(([, measure]) => measure.isRanked).flatMap(([name, measure]) => {
    const all = ranked(area.kind, name, year);
    const status = all.find((row) => row.area === area)?.status;
    const isAlike = (row) => isAhead(row.status) === isAhead(status) && (area.kind !== "County" || sortOf(row.area) === sortOf(area));
    const rows = inOrder(all.filter(isAlike));
    return status && rows.length > 1 ? [{ measure, rows, own: rows.find((row) => row.area === area) }] : [];
  });
}

// What a count of these areas leaves out, as a sentence, or nothing.
function coverage(areas) {
  const parents = distinct(areas.map((area) => area.parent ?? ""));
  const parent = parents.length === 1 && AREAS.get(parents[0]);
  if (parent && parent.kind === "Local authority") return `Only areas in ${parent.name} are counted.`;
  if (DATA.isNarrowed) return "Only the areas in this report are counted.";
  if (!areas.every((area) => area.nations)) return "";
  const absent = Object.keys(NATIONS).filter((letter) => !areas.some((area) => area.nations.includes(letter)));
  return absent.length ? `This leaves out ${inWords(absent.map((letter) => NATIONS[letter]))}.` : "";
}
