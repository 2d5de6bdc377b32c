// Lines, bars and tables. Text reaches the page only as text nodes and attribute values, never as markup.
const DATA = JSON.parse(document.getElementById("data").textContent);
const MONTHS = "January February March April May June July August September October November December".split(" ");
// The reader's own day, in their own time zone.
const TODAY = DATA.asAt ?? new Date(Date.now() - 60000 * new Date().getTimezoneOffset()).toISOString().slice(0, 10);
const ABSENT = "Not available";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null && value !== false) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child != null && child !== false) node.append(child);
  return node;
}
const html = (name, attributes = {}, ...children) => fill(document.createElement(name), attributes, children);
const svg = (name, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

const known = (value) => value != null && Number.isFinite(value);
const distinct = (values) => [...new Set(values)].filter((value) => value != null);
const extent = (values) =>
  values.filter(known).reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
const look = (status) => DATA.looks[status] ?? "provisional";
const badge = (status, whose) => [html("span", { class: `badge ${look(status)}` }, status), whose && [" ", html("span", { class: "whose" }, whose)]];
const inWords = (items) => new Intl.ListFormat("en-GB").format(items);
const monthOf = (day) => `${MONTHS[day.slice(5, 7) - 1]} ${day.slice(0, 4)}`;

const formats = [];
function number(value, places = 0) {
  formats[places] ??= new Intl.NumberFormat("en-GB", { minimumFractionDigits: places, maximumFractionDigits: places });
  return formats[places].format(Number(value.toFixed(places)) + 0).replace("-", "−");
}
function amount(value, unit = "people") {
  if (!known(value)) return ABSENT;
  return unit === "people" || unit === "areas" ? number(value) : number(value, unit === "growth" ? 2 : 1) + (unit === "decimal" ? "" : "%");
}
const hasInterval = (row) => known(row.lower) && known(row.upper) && row.lower < row.upper;
const interval = (row, unit) => (hasInterval(row) ? `${amount(row.lower, unit)} to ${amount(row.upper, unit)}` : "");

// Prose rounds a forecast as words.py does: to a step that its interval reaches 10 to 100 of, and a flow to two figures.
const stepWithin = (size) => 10 ** Math.floor(Math.log10(Math.max(Math.abs(size), 1)));
const toStep = (value, step) => amount(Math.sign(value) * Math.round(Math.abs(value) / step) * step);
const roughly = (value) => toStep(value, stepWithin(value / 10));
const isAhead = (status) => status === "Forecast" || status === "Projection";
const inProse = (value, status) => (isAhead(status) ? `about ${roughly(value)}` : amount(value));
function stated(row) {
  const reach = hasInterval(row) ? (row.upper - row.lower) / 2 : row.y / 10;
  const step = isAhead(row.status) ? stepWithin(Math.min(reach, row.y) / 10) : 1;
  return { figure: toStep(row.y, step), range: hasInterval(row) ? `95% interval ${toStep(row.lower, step)} to ${toStep(row.upper, step)}` : "" };
}
const percentOf = (part, whole) => (part && Math.abs(part / whole) < 0.0005 ? "less than 0.1%" : amount(Math.abs((100 * part) / whole), "percent"));

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough || 1));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= 0.8 * rough);
}
const placesOf = (step) => Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
function multiples(step, first, last) {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => (first + at) * step);
}

function table(title, headings, rows) {
  const kind = (at) => (at > 0 && headings[at] !== "Status" ? "number" : null);
  return html("div", { class: "rows", tabindex: 0, role: "group", "aria-label": title }, html("table", {},
    html("thead", {}, html("tr", {}, headings.map((text, at) => html("th", { scope: "col", class: kind(at) }, text)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, row.map((cell, at) => html("td", { class: kind(at) }, cell)))))));
}

// The table is made when it is first opened, since it may have a row for every area.
function figuresBehind(title, headings, rows, summary = "Show the figures") {
  const details = html("details", {}, html("summary", {}, summary));
  details.addEventListener("toggle", () => details.append(table(title, headings, rows())), { once: true });
  return details;
}

function figure(level, title, caption, ...content) {
  const heading = html("figcaption", {}, html(`h${level}`, {}, title), html("p", { class: "note" }, caption));
  return html("figure", {}, heading, content);
}

const legend = (items) => html("ul", { class: "legend" }, items.filter(Boolean).map((item) => html("li", {}, item)));
const statusesIn = (rows) => Object.keys(DATA.looks).filter((status) => rows.some((row) => row.status === status && known(row.y)));
const fillKeys = (statuses) => statuses.map((status) => [html("span", { class: `swatch ${look(status)}` }), status]);
const key = (...marks) => svg("svg", { viewBox: "0 0 28 14", "aria-hidden": "true" }, marks);

function marker(status, x, y, size = 3.5) {
  const attributes = { class: `marker ${look(status)}` };
  if (look(status) === "official") return svg("circle", { ...attributes, cx: x, cy: y, r: size });
  if (look(status) === "modelled") return svg("rect", { ...attributes, x: x - size, y: y - size, width: 2 * size, height: 2 * size });
  const reach = size * 1.2;
  const down = look(status) === "projection" ? -reach : reach;
  const d = look(status) === "provisional"
    ? `M${x} ${y - reach}l${reach} ${reach}l${-reach} ${reach}l${-reach} ${-reach}z`
    : `M${x} ${y - down}l${reach} ${down * 1.8}h${-2 * reach}z`;
  return svg("path", { ...attributes, d });
}

// Each series has a dash of its own, so that grey print tells them apart. Past the first few, a dash is followed by more dots.
function seriesLook(at) {
  const dashes = ["none", "9 4", "2 3", "18 5", "5 9"][at] ?? `${at % 2 ? 9 : 18} 3${" 2 3".repeat(Math.floor((at - 3) / 2))}`;
  return { class: `line series-${at % 6}`, "stroke-dasharray": dashes };
}

// Runs of neighbouring rows that pass a test, so that a line is never drawn across a missing figure.
function runs(rows, test) {
  const found = [[]];
  for (const row of rows) test(row) ? found.at(-1).push(row) : found.push([]);
  return found.filter((run) => run.length);
}

function timeTicks(first, last, width) {
  const step = [3, 6, 12, 24, 60, 120, 240, 600].find((months) => (last - first) / months <= width / (months < 12 ? 78 : 46)) ?? 1200;
  const inYears = step >= 12;
  // A year's tick is at its start, and a quarter's at its end.
  return multiples(step, Math.ceil(first / step), Math.floor(last / step)).map((months) => [
    months, inYears ? String(months / 12) : `${MONTHS[(months - 1) % 12].slice(0, 3)} ${Math.floor((months - 1) / 12)}`]);
}

function linePlot(spec, title, width, readout) {
  const { rows, unit } = spec;
  const isDated = typeof rows[0].x === "string";
  const position = (row) => (isDated ? row.x.slice(0, 4) * 12 + Number(row.x.slice(5, 7)) : row.x);
  const [first, last] = extent(rows.map(position));
  const [least, most] = extent([...rows.flatMap((row) => [row.y, row.lower, row.upper, row.dot]), spec.fromZero ? 0 : null]);
  const step = Math.max(roundStep((most - least) / 4), unit ? 0.1 : 1);
  const levels = multiples(step, Math.floor(least / step), Math.ceil(most / step) + (least === most));
  const inMillions = !unit && step >= 1e5 && levels.at(-1) >= 2e6;
  const named = (level) => (inMillions ? `${number(level / 1e6, placesOf(step / 1e6))}m` : number(level, placesOf(step)) + (unit === "percent" ? "%" : ""));
  const height = Math.round(Math.min(290, Math.max(210, width * 0.52)));
  const left = 10 + 7 * Math.max(...levels.map((level) => named(level).length));
  const bottom = height - (spec.xTitle ? 40 : 24);
  const across = (value) => left + 6 + (last > first ? (value - first) / (last - first) : 0.5) * (width - left - 30);
  const up = (value) => bottom - ((value - levels[0]) / (levels.at(-1) - levels[0])) * (bottom - 8);
  const point = (row, field) => `${across(position(row)).toFixed(1)} ${up(row[field]).toFixed(1)}`;
  const trace = (run, field) => run.map((row) => point(row, field)).join("L");
  const xStep = roundStep((last - first) / (width / 70));
  let ticks = isDated ? timeTicks(first, last, width - left) : multiples(xStep, Math.ceil(first / xStep), Math.floor(last / xStep)).map((x) => [x, number(x)]);
  if (!ticks.length) ticks = [[first, isDated ? monthOf(rows[0].x) : number(first)]];

  const marks = (rows[0].series ? distinct(rows.map((row) => row.series)) : [undefined]).map((name, at) => {
    const own = rows.filter((row) => row.series === name);
    const bands = runs(own, (row) => known(row.lower) && known(row.upper)).map((run) =>
      svg("path", { class: run.length > 1 ? "band" : "lone-band", d: `M${trace(run, "upper")}L${trace([...run].reverse(), "lower")}z` }));
    const lines = runs(own, (row) => known(row.y)).map((run) => {
      if (name) return svg("path", { ...seriesLook(at), d: `M${trace(run, "y")}` });
      // A stretch is only as firm as the weaker of its ends.
      const order = ["official", "provisional", "modelled", "forecast", "projection"];
      const stretches = [];
      run.slice(1).forEach((row, before) => {
        const weaker = order[Math.max(order.indexOf(look(row.status)), order.indexOf(look(run[before].status)))];
        if (stretches.at(-1)?.weaker !== weaker) stretches.push({ weaker, rows: [run[before]] });
        stretches.at(-1).rows.push(row);
      });
      const isSparse = (width - left) / own.length > 22;
      const marked = run.filter((row, place) => isSparse || place === run.length - 1 || (row.status === "Official" && spec.marksOfficial));
      return [
        stretches.map((stretch) => svg("path", { class: `line ${stretch.weaker}`, d: `M${trace(stretch.rows, "y")}` })),
        marked.map((row) => marker(row.status, across(position(row)), up(row.y))),
      ];
    });
    const dots = own.filter((row) => known(row.dot)).map((row) => svg("circle", { class: "dot", cx: across(position(row)), cy: up(row.dot), r: 1.6 }));
    return [bands, dots, lines];
  });

  const shown = rows.filter((row) => known(row.y));
  const describe = (row) => [
    `${[row.series, isDated ? monthOf(row.x) : row.x].filter((part) => part != null).join(", ")}: ${amount(row.y, unit)}`,
    hasInterval(row) && `(${interval(row, unit)})`, row.status?.toLowerCase()].filter(Boolean).join(" ");
  const cursor = svg("circle", { r: 6, fill: "none", stroke: "#000", visibility: "hidden" });
  const follow = (event) => {
    const box = event.currentTarget.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top];
    const distance = (row) => Math.abs(across(position(row)) - x) + Math.abs(up(row.y) - y) / 50;
    const row = shown.reduce((best, other) => (distance(other) < distance(best) ? other : best));
    fill(cursor, { cx: across(position(row)), cy: up(row.y), visibility: "visible" }, []);
    readout.textContent = describe(row);
  };
  const leave = () => { cursor.setAttribute("visibility", "hidden"); readout.textContent = ""; };
  const summary = `${title}. From ${describe(shown[0])}, to ${describe(shown.at(-1))}.`;
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": summary, pointermove: follow, pointerleave: leave },
    levels.map((level) => [
      svg("line", { class: level === 0 ? "axis" : "grid", x1: left, x2: width, y1: up(level), y2: up(level) }),
      svg("text", { x: left - 6, y: up(level) + 4, "text-anchor": "end" }, named(level))]),
    ticks.map(([value, text]) => [
      svg("line", { class: "axis", x1: across(value), x2: across(value), y1: bottom, y2: bottom + 5 }),
      svg("text", { x: across(value), y: bottom + 19, "text-anchor": "middle" }, text)]),
    spec.xTitle && svg("text", { x: (left + width) / 2, y: height - 3, "text-anchor": "middle" }, spec.xTitle),
    spec.breakAt && svg("path", { class: "break", d: `M${across(position({ x: spec.breakAt }) - 1.5)} 8V${bottom}` }),
    marks, cursor);
}

const drawPlots = (widthOf = (plot) => plot.clientWidth) => document.querySelectorAll(".plot").forEach((plot) => plot.draw(widthOf(plot)));

function lines(spec, title) {
  const { rows, unit } = spec;
  if (!rows.some((row) => known(row.y))) return html("p", {}, `${ABSENT}.`);
  const [holder, readout] = [html("div"), html("p", { class: "readout", "aria-hidden": "true" })];
  // Drawn at its real width, so that its text is the same size on a phone.
  let drawnAt = 0;
  holder.draw = (width) => {
    if (width && width !== drawnAt) holder.replaceChildren(linePlot(spec, title, (drawnAt = width), readout));
  };
  holder.className = "plot";
  new ResizeObserver(() => requestAnimationFrame(() => holder.draw(holder.clientWidth))).observe(holder);
  const stroke = (kind) => svg("path", { class: `line ${kind}`, d: "M1 7H27" });
  const series = distinct(rows.map((row) => row.series));
  const columns = [
    [spec.xTitle ?? "Date", (row) => [row.series, spec.xTitle ? row.x : monthOf(row.x)].filter((part) => part != null).join(", ")],
    [unit ? "Figure" : "People", (row) => amount(row.y, unit)],
    rows.some(hasInterval) && ["95% interval", (row) => interval(row, unit)],
    rows.some((row) => known(row.dot)) && ["Survey", (row) => amount(row.dot, unit)],
    rows[0].status && ["Status", (row) => row.status],
  ].filter(Boolean);
  return [
    legend([
      ...statusesIn(rows).map((status) => [key(stroke(look(status)), marker(status, 14, 7)), status]),
      ...series.map((name, at) => [svg("svg", { class: "long", viewBox: "0 0 46 14", "aria-hidden": "true" }, svg("path", { ...seriesLook(at), d: "M0 7H46" })), name]),
      spec.breakAt && [key(svg("path", { class: "break", d: "M14 0V14" })), `Break in the series, ${monthOf(spec.breakAt)}`],
      rows.some((row) => known(row.dot)) && [key(svg("circle", { class: "dot", cx: 14, cy: 7, r: 2 })), "The survey's own figure"],
      rows.some(hasInterval) && [key(svg("rect", { class: "band", width: 28, height: 14 })), "95% interval"]]),
    holder, readout,
    figuresBehind(title, columns.map(([heading]) => heading), () => rows.map((row) => columns.map(([, cell]) => cell(row)))),
  ];
}

// Rows have label and y, and may have start, lower, upper, before, href, isStep and isStrong. One with only a gap is a divider.
function bars({ rows, unit }) {
  const ends = (row) => (row.start === null || !known(row.y) ? [] : [row.start ?? 0, (row.start ?? 0) + row.y]);
  const [least, most] = extent([0, ...rows.flatMap((row) => [...ends(row), row.lower, row.upper])]);
  const share = (value) => (100 * (value - least)) / (most - least || 1);
  const between = (values) => `left:${share(Math.min(...values))}%;right:${100 - share(Math.max(...values))}%`;
  const cells = rows.map((row) => (row.gap ? html("div", { class: "gap" }, row.gap) : [
    html("div", { class: row.isStrong && "strong" }, row.href ? html("a", { href: row.href }, row.label) : row.label),
    html("div", { class: "track" },
      html("span", { class: "zero", style: `left:${share(0)}%` }),
      ends(row).length > 0 && html("span", { class: `bar ${look(row.status)}`, style: between(ends(row)), role: "img", "aria-label": row.status ?? "Estimated" }),
      hasInterval(row) && html("span", { class: "whisker", style: between([row.lower, row.upper]) })),
    html("div", { class: row.isStrong ? "amount strong" : "amount" }, row.isStep && row.y > 0 && "+", amount(row.y, unit),
      hasInterval(row) && html("small", {}, interval(row, unit)),
      known(row.before) && html("small", {}, `${amount(row.before, unit)} on old weights`)),
  ]));
  const whisker = rows.some(hasInterval) && [key(svg("path", { d: "M2 7H26", stroke: "#1c2430", "stroke-width": 2 })), "95% interval"];
  return [legend([...fillKeys(statusesIn(rows)), whisker]), html("div", { class: "bars" }, !unit && html("div", { class: "unit" }, "People"), cells)];
}
