// A map of one measure, which can be zoomed, with an inset for London.
const RISING = ["#e1edf7", "#b9d3ea", "#8db7db", "#5d96c6", "#3573ab", "#12436d"];
const FALLING = ["#f6e3ee", "#e6b8d2", "#d58cb4", "#c06598", "#a8447c", "#76204f"];
const NO_FIGURE = "#b4b8bf";
const LAND = "#f1efe8";
const MOST_ZOOM = 40;
// In pixels. A finger cannot pick out an area that is smaller, so a tap there zooms in.
const SMALLEST_TAP = 12;
const views = new Map();

// Round steps that span all but the extremes. If those would leave most areas one colour, each colour takes as many areas instead.
function edgesOf(values, isSigned) {
  const quantile = (share) => values[Math.round(share * (values.length - 1))];
  const [low, high] = [quantile(0.05), quantile(0.95)];
  const stepped = (step) => multiples(step, Math.floor(low / step) + 1, Math.floor(high / step)).map((edge) => Number(edge.toFixed(2)));
  let step = Math.max(roundStep((high - low) / 6), 0.01);
  while (stepped(step).length > 5) step = roundStep(step * 2);
  let edges = stepped(step);
  const sizes = [...edges, Infinity].map((edge, at) => values.filter((value) => value < edge && !(value < edges[at - 1])).length);
  if (Math.max(...sizes) > 0.6 * values.length) {
    step = Math.max(roundStep((quantile(0.8) - quantile(0.2) || high - low) / 20), 0.01);
    edges = [0.2, 0.4, 0.6, 0.8].map((share) => Number(quantile(share).toFixed(placesOf(step))));
  }
  // Growth and decline never share a colour.
  const inside = distinct([...edges, isSigned ? 0 : null]).filter((edge) => edge > values[0] && edge <= values.at(-1));
  return { edges: inside.sort((one, other) => one - other), places: placesOf(step) };
}

function classes(rows, measure) {
  if (measure === "deprivation") return deprivationClasses();
  const { isSigned, unit } = MEASURES[measure];
  const values = rows.map((row) => row.y).reverse();
  const { edges, places } = edgesOf(values, isSigned);
  const falling = isSigned ? [values[0], ...edges].filter((start) => start < 0).length : 0;
  const shades = (ramp, count) => multiples(1, 0, count - 1).map((at) => ramp[count === 1 ? 2 : Math.round((at * (ramp.length - 1)) / (count - 1))]);
  const colours = [...shades(FALLING, falling).reverse(), ...shades(RISING, edges.length + 1 - falling)];
  const named = (edge) => number(edge, places) + (["growth", "percent"].includes(unit) ? "%" : "");
  const label = (at) => {
    if (!edges.length) return amount(values[0], unit);
    return at === 0 ? `Below ${named(edges[0])}` : at === edges.length ? `${named(edges.at(-1))} or more` : `${named(edges[at - 1])} to ${named(edges[at])}`;
  };
  return { colour: (value) => colours[edges.filter((edge) => value >= edge).length], keys: colours.map((colour, at) => [colour, label(at)]) };
}

// Pairs of deciles, with the most deprived darkest.
function deprivationClasses() {
  const colours = [5, 4, 2, 1, 0].map((at) => RISING[at]);
  const label = (at) => `Deciles ${2 * at + 1} and ${2 * at + 2}${{ 0: " (most deprived)", 4: " (least deprived)" }[at] ?? ""}`;
  return { colour: (decile) => colours[(decile - 1) >> 1], keys: colours.map((colour, at) => [colour, label(at)]) };
}

function boxAround(nodes) {
  const boxes = nodes.map((node) => node.getBBox());
  const [[left, right], [top, bottom]] = [["x", "width"], ["y", "height"]].map(([start, size]) => extent(boxes.flatMap((box) => [box[start], box[start] + box[size]])));
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: 1.03 * (right - left), height: 1.03 * (bottom - top) };
}

// Moves a picture's view about within the whole. A view is a centre and a zoom.
function zoomer(picture, whole, onChange) {
  let view;
  const show = ({ x, y, zoom }) => {
    zoom = Math.min(Math.max(zoom, 1), MOST_ZOOM);
    const [width, height] = [whole.width / zoom, whole.height / zoom];
    const within = (value, centre, room) => Math.min(Math.max(value, centre - room / 2), centre + room / 2);
    view = { x: within(x, whole.x, whole.width - width), y: within(y, whole.y, whole.height - height), zoom };
    picture.setAttribute("viewBox", `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);
    picture.classList.toggle("zoomed", zoom > 1);
    for (const pattern of picture.querySelectorAll("pattern")) pattern.setAttribute("patternTransform", `rotate(45) scale(${1 / (picture.getScreenCTM()?.a || 1)})`);
    onChange(view);
  };
  return {
    show,
    reset: () => show({ ...whole, zoom: 1 }),
    isZoomed: () => view.zoom > 1,
    to: (box) => {
      const { width, height } = picture.getBoundingClientRect();
      show({ ...box, zoom: (view.zoom * Math.min(width / box.width, height / box.height)) / picture.getScreenCTM().a });
    },
    pan: (across, down) => show({ ...view, x: view.x - across / picture.getScreenCTM().a, y: view.y - down / picture.getScreenCTM().a }),
    // The point on the screen, if there is one, stays where it is.
    by: (factor, point) => {
      const fixed = point ? new DOMPoint(point.clientX, point.clientY).matrixTransform(picture.getScreenCTM().inverse()) : view;
      const change = Math.min(Math.max(view.zoom * factor, 1), MOST_ZOOM) / view.zoom;
      show({ x: fixed.x + (view.x - fixed.x) / change, y: fixed.y + (view.y - fixed.y) / change, zoom: view.zoom * change });
    },
  };
}

// A browser moves a tap's click to whichever link it thinks was meant, so the area is found from where the finger came down.
function followPointer(picture, zoom, name) {
  const pressed = new Map();
  let start = null;
  const shapeAt = ({ clientX, clientY }) => document.elementsFromPoint(clientX, clientY).find((node) => node.matches(".area"));
  const apart = (one, other) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
  const release = (event) => pressed.delete(event.pointerId);
  fill(picture, {
    pointerdown: (event) => {
      if (event.button) return;
      pressed.set(event.pointerId, event);
      start = pressed.size === 1 ? event : null;
    },
    pointermove: (event) => {
      const last = pressed.get(event.pointerId);
      if (!last) return name(shapeAt(event));
      if (start && apart(start, event) < 8) return;
      start = null;
      const other = [...pressed.values()].find((each) => each !== last);
      if (other) zoom.by(apart(event, other) / (apart(last, other) || 1), other);
      else zoom.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      pressed.set(event.pointerId, event);
    },
    pointerup: release, pointercancel: release, pointerleave: release,
    click: (event) => {
      // A screen reader or a script clicks with no pointer.
      const shape = event.detail ? start && shapeAt(start) : event.target.closest(".area");
      if (!shape) return;
      const { width, height } = shape.getBoundingClientRect();
      name(shape);
      const isTooSmall = start?.pointerType === "touch" && picture.matches(".map") && !zoom.isZoomed() && Math.sqrt(width * height) < SMALLEST_TAP;
      if (isTooSmall) zoom.show({ ...boxAround([shape]), zoom: 8 });
      else openArea(AREAS.get(shape.dataset.code));
    },
    keydown: (event) => {
      const move = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      if (!move || !zoom.isZoomed()) return;
      event.preventDefault();
      zoom.pan(...move);
    },
  }, []);
  picture.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom.by(Math.exp(-event.deltaY / 200), event);
  }, { passive: false });
}

function textures(name, areas, figures, pathOf) {
  return statusesIn([...figures.values()]).filter((status) => status !== "Official").map((status) => {
    const mark = isAhead(status) ? svg("path", { d: "M0 0V7", stroke: "#fff", "stroke-width": 1.3, opacity: 0.6 }) : svg("circle", { cx: 3, cy: 3, r: 0.8, fill: "#fff", opacity: 0.8 });
    return [
      svg("defs", {}, svg("pattern", { id: `${name}-${status}`, width: 7, height: 7, patternUnits: "userSpaceOnUse" }, mark)),
      svg("path", { class: "texture", d: areas.filter((area) => figures.get(area)?.status === status).map(pathOf).join(""), fill: `url(#${name}-${status})` }),
    ];
  });
}

function isWithin(area, outer) {
  return Boolean(area) && (area === outer || isWithin(AREAS.get(area.parent), outer));
}

function map(kind, measure, rows, title, caption) {
  const areas = ofKind(kind);
  // Small areas are on a grid of their own.
  const pathOf = [(area) => entry(DATA.paths, area.code), smallPathOf].find((layer) => areas.filter(layer).length >= areas.length / 2);
  if (!pathOf) return null;
  const wards = wardLayer(pathOf === smallPathOf ? ofKind("Ward") : []);
  const drawn = areas.filter(pathOf);
  const { colour, keys } = classes(rows, measure);
  const figures = new Map(rows.map((row) => [row.area, row]));
  const describe = (area, row = figures.get(area)) => `${area.name}: ${amount(row?.y, MEASURES[measure].unit)}${row ? `, ${row.status.toLowerCase()}` : ""}`;
  const readout = html("p", { class: "readout", "aria-hidden": "true" }, "Select an area to see its profile.");

  const sheet = (name, label, shown, backdrop) => {
    const shapes = new Map(shown.map((area) => [area,
      svg("path", { class: "area", d: pathOf(area), fill: figures.has(area) ? colour(figures.get(area).y) : NO_FIGURE, "data-code": area.code }, svg("title", {}, describe(area)))]));
    const outline = svg("path", { class: "outline" });
    const picture = svg("svg", { class: `sheet ${name}`, role: "img", "aria-label": label, tabindex: name === "map" && 0 },
      backdrop, [...shapes.values()], textures(name, shown, figures, pathOf), name === "map" && wards.nodes, outline);
    const start = (whole, onChange = () => {}) => {
      picture.style.aspectRatio = `${whole.width} / ${whole.height}`;
      const zoom = zoomer(picture, whole, onChange);
      zoom.reset();
      followPointer(picture, zoom, (shape) => {
        if (!shape) return;
        readout.textContent = describe(AREAS.get(shape.dataset.code));
        outline.setAttribute("d", shape.getAttribute("d"));
      });
      return zoom;
    };
    return { picture, shapes, start };
  };

  // The lowest areas together are the land. Their fills hide all of their strokes but the coast.
  const parents = new Set([...AREAS.values()].filter(pathOf).filter((area) => !isGroup(area)).map((area) => area.parent));
  const lowest = [...AREAS.values()].filter((area) => pathOf(area) && !isGroup(area) && !parents.has(area.code));
  const land = lowest.map((area) => svg("path", { d: pathOf(area) }));
  const backdrop = [svg("path", { class: "coast", d: lowest.map(pathOf).join("") }), svg("g", { class: "land", fill: LAND, stroke: LAND }, land)];
  const main = sheet("map", `Map: ${title}. The ranked chart has the same figures.`, drawn, backdrop);
  const inLondon = drawn.filter((area) => sortOf(area) === SORTS.E09);
  const inset = inLondon.length > 1 && drawn.length > 2 * inLondon.length && sheet("inset", `London, enlarged: ${title}.`, inLondon);
  const places = [...AREAS.values()].filter((area) => ["Country", "Region", "Local authority"].includes(area.kind) && area.kind !== kind)
    .map((area) => ({ area, parts: drawn.filter((part) => isWithin(part, area)) }))
    .filter(({ parts }) => parts.length > 1 && parts.length < drawn.length).sort((one, other) => one.area.name.localeCompare(other.area.name, "en"));

  let zoom;
  const button = (label, text, click) => html("button", { type: "button", "aria-label": label, click }, text);
  const goTo = ({ target: { value } }) => (value ? zoom.to(boxAround(places[value].parts.map((part) => main.shapes.get(part)))) : zoom.reset());
  const chooser = html("select", { "aria-label": "Zoom to", change: goTo, hidden: !places.length && "" },
    html("option", { value: "" }, "Zoom to…"), places.map(({ area }, at) => html("option", { value: at }, area.name)));
  const tools = html("div", { class: "controls zoom" },
    button("Zoom in", "+", () => zoom.by(2)), button("Zoom out", "−", () => zoom.by(0.5)), button(null, "Reset", () => zoom.reset()), chooser);

  const swatch = (background) => html("span", { class: "swatch", style: `background:${background}` });
  const shading = (status) => (isAhead(status) ? "repeating-linear-gradient(135deg, #fff 0 1px, transparent 1px 5px)" : "radial-gradient(#fff 1px, transparent 1.5px) 0 0/5px 5px");
  const used = new Set(drawn.filter((area) => figures.has(area)).map((area) => colour(figures.get(area).y)));
  const missing = areas.length - drawn.length;
  const hasBareLand = !isGroup(drawn[0]) && !isSmall(drawn[0]) && lowest.some((area) => !drawn.some((outer) => isWithin(area, outer)));
  const drawing = figure(3, title, caption + (missing ? ` The boundaries lack ${number(missing)} of the areas.` : ""),
    legend([...keys.filter(([background]) => used.has(background)).map(([background, text]) => [swatch(background), text]), drawn.some((area) => !figures.has(area)) && [swatch(NO_FIGURE), ABSENT],
      hasBareLand && [swatch(LAND), "No area of this kind"]]),
    legend(statusesIn(rows).filter((status) => status !== "Official").map((status) => [swatch(`${shading(status)}, #6b7480`), status])), tools, readout, main.picture,
    html("p", { class: "readout for-touch" }, "Pinch to zoom, then drag to move. A tap among very small areas zooms in first."),
    inset && html("div", { class: "enlarged" }, html("p", { class: "note" }, "London, enlarged"), inset.picture));
  // Sizes are known only once the map is on the page.
  drawing.fit = () => {
    const nations = distinct(drawn.map((area) => area.nations));
    const wanted = views.get(kind);
    zoom = main.start(boxAround([...main.shapes.values(), ...land.filter((_, at) => nations.includes(lowest[at].nations))]), (view) => {
      views.set(kind, view);
      wards.place(main.picture.getScreenCTM().a);
      if (view.zoom === 1) chooser.value = "";
    });
    if (wanted) zoom.show(wanted);
    if (inset) inset.start(boxAround([...inset.shapes.values()]));
  };
  return drawing;
}
