// One measure for every area of a kind, as a ranked chart beside its map.
const AT_EACH_END = 10;

function showComparison(kind, measure, year) {
  const rows = ranked(kind, measure, year);
  const { title, unit } = MEASURES[measure];
  const holder = document.getElementById("comparison");
  if (!rows.length) return holder.replaceChildren(html("p", {}, "These areas have no such figures for this year."));
  const breaks = measure === "growth" ? rows.filter((row) => row.isBreak).length : 0;
  const forecasts = rows.filter((row) => row.status === "Forecast").length;
  const when = { growth: `all ages, year to June ${year}`, medianAge: `all ages, June ${year}`, deprivation: "by national decile of the index of multiple deprivation",
    projected: rows[0].to && `all ages, ${monthOf(rows[0].from)} to ${monthOf(rows[0].to)}` }[measure] ?? `June ${year}`;
  const subject = `${kind}, ${when}.`;
  const caption = [
    subject,
    measure === "deprivation" ? "As supplied." : rows.every((row) => row.status === "Official") ? "Worked out here from official figures." : `${DATA.ownWork}.`,
    rows.some((row) => isBestFit(row.area)) && "Figures and borders are a best fit of smaller areas.",
    coverage(rows.map((row) => row.area)),
    breaks && `In ${number(breaks)} of the areas, a new census or boundary is part of the change.`,
    forecasts && forecasts < rows.length && `For ${number(forecasts)} of the areas, the figure is a forecast.`,
  ].filter(Boolean).join(" ");
  const chart = (part) => bars({ unit, rows: part.map((row) => (row.gap ? row : { ...row, label: row.area.name, href: linkTo(row.area) })) });
  const everyArea = figuresBehind(title, ["Area", "Rank", "Figure", "Status"],
    () => rows.map((row) => [html("a", { href: linkTo(row.area) }, row.area.name), number(row.rank), amount(row.y, unit), row.status]), `Show all ${number(rows.length)} areas`);
  const picture = map(kind, measure, rows, title, caption);
  const between = rows.length - 2 * AT_EACH_END;
  const listed = between > 4 ? [...rows.slice(0, AT_EACH_END), { gap: `${number(between)} more areas` }, ...rows.slice(-AT_EACH_END)] : rows;
  // Many areas share each decile, so they are counted and not ranked.
  const counts = () => bars({ unit: "areas", rows: multiples(1, 1, 10).map((decile) =>
    ({ label: `Decile ${decile}${{ 1: " (most deprived)", 10: " (least deprived)" }[decile] ?? ""}`, y: rows.filter((row) => row.y === decile).length, status: "Official" })) });
  const ranking = measure === "deprivation" ? figure(3, "Areas in each decile", caption, counts(), everyArea)
    : figure(3, picture ? "Highest and lowest" : title, picture ? `${title}. ${subject} ${coverage(rows.map((row) => row.area))}` : caption, chart(listed), listed !== rows && everyArea);
  holder.replaceChildren(...[picture, ranking].filter(Boolean));
  picture?.fit();
  document.getElementById("map-source")?.toggleAttribute("hidden", !picture);
}

function startComparison() {
  const sizes = new Map();
  for (const { kind } of AREAS.values()) sizes.set(kind, (sizes.get(kind) ?? 0) + 1);
  // The lowest areas come first, and so are the ones shown.
  const kinds = [...sizes.keys()].filter((kind) => sizes.get(kind) > 1 && !UNLIKE_KINDS.includes(kind))
    .sort((one, other) => (other === DATA.lowestKind) - (one === DATA.lowestKind));
  const [measure, year, kind] = ["measure", "year", "kind"].map((id) => document.getElementById(id));
  const offer = (select, choices, chosen) => {
    select.replaceChildren(...choices.map(([value, text]) => html("option", { value, selected: value === chosen && "" }, text)));
    select.parentNode.hidden = choices.length < 2;
  };
  const yearsWith = (name, only) => {
    const at = DATA.yearFields.indexOf(name);
    return distinct([...AREAS.values()].filter((area) => !only || area.kind === only).flatMap((area) => area.years.filter((row) => known(row[at])).map((row) => row[0]))).sort();
  };
  const measuresOf = (only) => Object.keys(MEASURES).filter((name) => name !== "population" &&
    (MEASURES[name].of ? ranked(only, name).length : yearsWith(name, only).length));
  if (!kinds.some((each) => measuresOf(each).length)) {
    for (const node of document.querySelectorAll("#compare, nav li:has([href='#compare'])")) node.hidden = true;
    return;
  }
  // Small areas may have fewer years than their authority, so the nearest is chosen.
  const offerYears = (wanted = measure.value === "growth" ? DATA.growthYear : DATA.ageYear) => {
    const years = yearsWith(measure.value, kind.value);
    offer(year, years.map((each) => [each, String(each)]), years.find((each) => each >= wanted) ?? years.at(-1));
  };
  const show = () => showComparison(kind.value, measure.value, Number(year.value));
  const offerMeasures = () => offer(measure, measuresOf(kind.value).map((name) => [name, MEASURES[name].title]), measure.value);
  offer(kind, kinds.filter((name) => measuresOf(name).length).map((name) => [name, name]));
  offerMeasures();
  offerYears();
  measure.addEventListener("change", () => offerYears());
  kind.addEventListener("change", () => { offerMeasures(); offerYears(Number(year.value) || undefined); });
  for (const select of [measure, year, kind]) select.addEventListener("change", show);
  show();
}
