// A map of one measure where there are boundaries, and the same areas as a ranked chart.
const RISING = ["#e1edf7", "#aecbe6", "#6fa3cf", "#3573ab", "#12436d"];
const FALLING = ["#a8447c", "#e6b8d2"];
const NO_FIGURE = "#c9ccd1";
const AT_EACH_END = 10;

// Equal steps that span all but the extremes, which would otherwise leave most areas one colour.
function classes(rows, measure) {
  const quantile = (share) => rows[Math.round((1 - share) * (rows.length - 1))].y;
  const isSigned = measure === "growth";
  const step = Math.max(roundStep(isSigned ? Math.max(quantile(0.95), -quantile(0.05)) / 4 : (quantile(0.95) - quantile(0.05)) / 5), 0.01);
  const middle = Math.max(Math.round(quantile(0.5) / step), 2);
  const edges = isSigned ? multiples(step, -1, 4) : multiples(step, middle - 1, middle + 2);
  const colours = isSigned ? [...FALLING, ...RISING] : RISING;
  const named = (edge) => number(edge, placesOf(step)) + (isSigned ? "%" : "");
  const label = (at) => (at === 0 ? `Below ${named(edges[0])}` : at === edges.length ? `${named(edges.at(-1))} or more` : `${named(edges[at - 1])} to ${named(edges[at])}`);
  const place = (value) => edges.filter((edge) => value >= edge).length;
  return {
    colour: (value) => colours[place(value)],
    keys: multiples(1, place(rows.at(-1).y), place(rows[0].y)).map((at) => [colours[at], label(at)]),
  };
}

function map(kind, measure, rows, title, caption) {
  const areas = [...AREAS.values()].filter((area) => area.kind === kind);
  const pathOf = (area) => Object.hasOwn(DATA.paths, area.code) && DATA.paths[area.code];
  const drawn = areas.filter(pathOf);
  if (drawn.length < areas.length / 2) return null;
  const { colour, keys } = classes(rows, measure);
  const figures = new Map(rows.map((row) => [row.area, row]));
  const readout = html("p", { class: "readout", "aria-hidden": "true" }, "Select an area to see its profile.");
  const outline = svg("path", { class: "outline" });
  const shapes = svg("g", {}, drawn.map((area) => {
    const row = figures.get(area);
    const text = `${area.name}: ${amount(row?.y, MEASURES[measure].unit)}${row ? `, ${row.status.toLowerCase()}` : ""}`;
    return svg("path", {
      class: "area", d: pathOf(area), fill: row ? colour(row.y) : NO_FIGURE, "data-code": area.code,
      pointerenter: () => { readout.textContent = text; outline.setAttribute("d", pathOf(area)); },
      click: () => openArea(area),
    }, svg("title", {}, text));
  }));
  const statuses = statusesIn(rows);
  const textures = statuses.filter((status) => status !== "Official").map((status) => {
    const mark = status === "Forecast" ? svg("path", { d: "M0 0V7", style: "stroke:#fff;stroke-width:1.3;opacity:0.6" }) : svg("circle", { cx: 3, cy: 3, r: 0.8, fill: "#fff", opacity: 0.8 });
    const d = drawn.filter((area) => figures.get(area)?.status === status).map(pathOf).join("");
    return {
      status,
      pattern: svg("pattern", { id: `texture-${status}`, width: 7, height: 7, patternUnits: "userSpaceOnUse" }, mark),
      layer: svg("path", { class: "texture", d, fill: `url(#texture-${status})` }),
    };
  });
  const picture = svg("svg", { class: "map", role: "img", "aria-label": `Map: ${title}. The ranked chart has the same figures.` },
    svg("defs", {}, textures.map(({ pattern }) => pattern)), shapes, textures.map(({ layer }) => layer), outline);
  const swatch = (background) => html("span", { class: "swatch", style: `background:${background}` });
  const shading = { Official: "", Provisional: "radial-gradient(#fff 1px, transparent 1.5px) 0 0/5px 5px,", Forecast: "repeating-linear-gradient(135deg, #fff 0 1px, transparent 1px 5px)," };
  const missing = areas.length - drawn.length;
  const drawing = figure(3, title, caption + (missing ? ` The boundaries lack ${number(missing)} of the areas.` : ""),
    legend([...keys.map(([background, text]) => [swatch(background), text]), drawn.some((area) => !figures.has(area)) && [swatch(NO_FIGURE), ABSENT]]),
    legend(statuses.map((status) => [swatch(`${shading[status]} #6b7480`), status])), readout, picture);
  // Its size is known only once it is on the page.
  drawing.fit = () => {
    const box = shapes.getBBox();
    picture.setAttribute("viewBox", `${box.x} ${box.y} ${box.width} ${box.height}`);
    for (const { pattern } of textures) pattern.setAttribute("patternTransform", `rotate(45) scale(${Math.max(box.width, box.height) / 700})`);
  };
  return drawing;
}

function showComparison(kind, measure, year) {
  const rows = ranked(kind, measure, year);
  const { title, unit } = MEASURES[measure];
  const holder = document.getElementById("comparison");
  if (!rows.length) return holder.replaceChildren(html("p", {}, "These areas have no such figures for this year."));
  const breaks = measure === "growth" ? rows.filter((row) => row.isBreak).length : 0;
  const caption = `${kind}, ${measure === "growth" ? "year to " : ""}June ${year}.${breaks ? ` In ${number(breaks)} of the areas, a new census or boundary is part of the change.` : ""}`;
  const chart = (part) => bars({ unit, rows: part.map((row) => (row.gap ? row : { ...row, label: row.area.name, href: linkTo(row.area) })) });
  const everyArea = figuresBehind(title, ["Area", "Rank", "Figure", "Status"],
    () => rows.map((row) => [html("a", { href: linkTo(row.area) }, row.area.name), number(row.rank), amount(row.y, unit), row.status]), `Show all ${number(rows.length)} areas`);
  const picture = map(kind, measure, rows, title, caption);
  const between = rows.length - 2 * AT_EACH_END;
  const listed = between > 4 ? [...rows.slice(0, AT_EACH_END), { gap: `${number(between)} more areas` }, ...rows.slice(-AT_EACH_END)] : rows;
  const ranking = figure(3, picture ? "Highest and lowest" : title, picture ? `${title}.` : caption, chart(listed), listed !== rows && everyArea);
  holder.replaceChildren(...[picture, ranking].filter(Boolean));
  picture?.fit();
  document.getElementById("map-source")?.toggleAttribute("hidden", !picture);
}

function startComparison() {
  const sizes = new Map();
  for (const { kind } of AREAS.values()) sizes.set(kind, (sizes.get(kind) ?? 0) + 1);
  // The lowest areas come first, and so are the ones shown.
  const kinds = [...sizes.keys()].filter((kind) => sizes.get(kind) > 1).sort((one, other) => (other === DATA.lowestKind) - (one === DATA.lowestKind));
  const [measure, year, kind] = ["measure", "year", "kind"].map((id) => document.getElementById(id));
  const offer = (select, choices, chosen) => {
    select.replaceChildren(...choices.map(([value, text]) => html("option", { value, selected: value === chosen && "" }, text)));
    select.parentNode.hidden = choices.length < 2;
  };
  const yearsWith = (name, ofKind) => {
    const at = DATA.yearFields.indexOf(name);
    return distinct([...AREAS.values()].filter((area) => !ofKind || area.kind === ofKind).flatMap((area) => area.years.filter((row) => known(row[at])).map((row) => row[0]))).sort();
  };
  const measures = ["growth", "medianAge", "oldAge"].filter((name) => yearsWith(name).length);
  if (!kinds.length || !measures.length) {
    for (const node of document.querySelectorAll("#compare, nav li:has([href='#compare'])")) node.hidden = true;
    return;
  }
  // Small areas may have fewer years than their authority, so the nearest is chosen.
  const offerYears = (wanted = measure.value === "growth" ? DATA.growthYear : DATA.ageYear) => {
    const years = yearsWith(measure.value, kind.value);
    offer(year, years.map((each) => [each, String(each)]), years.find((each) => each >= wanted) ?? years.at(-1));
  };
  const show = () => showComparison(kind.value, measure.value, Number(year.value));
  offer(measure, measures.map((name) => [name, MEASURES[name].title]));
  offer(kind, kinds.map((name) => [name, name]));
  offerYears();
  measure.addEventListener("change", () => offerYears());
  kind.addEventListener("change", () => offerYears(Number(year.value) || undefined));
  for (const select of [measure, year, kind]) select.addEventListener("change", show);
  show();
}
