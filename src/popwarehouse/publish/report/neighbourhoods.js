// Small areas and their groups: what lies in what, and where.
const membersOf = (area) => entry(DATA.members, area.code) ?? [];
const byName = (one, other) => one.name.localeCompare(other.name, "en", { numeric: true });
const links = (areas) => areas.map((area, at) => [at ? ", " : "", html("a", { href: linkTo(area) }, area.name)]);
const wardsIn = (area) => ofKind("Ward").filter((ward) => ward.parent === area.code).sort(byName);
const isBestFit = (area) => /ward|constituenc|parish/i.test(area.kind) && DATA.summedGroups.includes(area.code);

function belonging(area) {
  const holders = [...AREAS.values()].filter((group) => membersOf(group).includes(area.code));
  const [wards, decile] = [holders.filter((group) => group.kind === "Ward"), entry(DATA.deciles, area.code)];
  if (!wards.length && !decile) return null;
  const group = holders.find((each) => each.kind.startsWith("National deprivation decile"));
  const words = `national deprivation decile ${decile}`;
  return html("p", { class: "prose belonging" },
    wards.length > 0 && [wards.length > 1 ? "It lies in the wards " : `${isBestFit(wards[0]) ? "The ward that it fits best" : "Its ward"} is `, links(wards), ". "],
    decile && ["It is in ", group ? html("a", { href: linkTo(group) }, words) : words, ", where 1 is the most deprived tenth of the country's neighbourhoods and 10 the least."]);
}

function partsOf(area) {
  const members = membersOf(area).map((code) => AREAS.get(code)).filter(Boolean).sort(byName);
  const parts = members.length ? members : wardsIn(area);
  const kinds = distinct(parts.map((part) => part.kind));
  return parts.length > 0 && html("p", { class: "note parts" }, `${kinds.length > 1 ? "Areas" : `${kinds[0]}s`} (${number(parts.length)}): `, links(parts));
}

function bestFit(area) {
  const kind = AREAS.get(membersOf(area)[0])?.kind ?? "small area";
  return isBestFit(area) && html("li", { class: "best-fit" },
    `These figures are a best fit. They add up the ${kind}s that fit this ${kindOf(area)} best, and those do not follow its border exactly, so ONS's own estimate for it will differ.`);
}

// Each ring of a path that boundaries.py wrote, as its corners.
const ringsOf = (path) => [...path.matchAll(/M(-?\d+) ?(-?\d+)l([^z]*)z/g)].map(([, x, y, moves]) => {
  const [steps, corners] = [moves.match(/-?\d+/g).map(Number), [[Number(x), Number(y)]]];
  for (let at = 0; at < steps.length; at += 2) corners.push([corners.at(-1)[0] + steps[at], corners.at(-1)[1] + steps[at + 1]]);
  return corners;
});

// The outline of several areas together. An edge that two of them share is inside it, and the other edges join up into rings.
function dissolved(paths) {
  const ends = new Map();
  const toggle = (from, to) => {
    if (!ends.has(from)) ends.set(from, new Set());
    if (!ends.get(from).delete(to)) ends.get(from).add(to);
  };
  const flip = (one, other) => { toggle(one, other); toggle(other, one); };
  for (const ring of paths.flatMap(ringsOf)) ring.forEach((corner, at) => flip(corner.join(" "), ring.at(at - 1).join(" ")));
  let outline = "";
  for (const [start, onward] of ends) {
    while (onward.size) {
      outline += `M${start}`;
      let here = start;
      do {
        const [next] = ends.get(here);
        flip(here, next);
        outline += `L${(here = next)}`;
      } while (here !== start);
      outline += "z";
    }
  }
  return outline || paths.join("");
}

// A group with no boundary of its own is drawn as its small areas together.
function smallPathOf(area) {
  const paths = DATA.cutGroups.includes(area.code) ? [] : membersOf(area).map((code) => entry(DATA.smallPaths, code));
  return (area.outline ??= entry(DATA.smallPaths, area.code) ?? (paths.length > 0 && paths.every(Boolean) && dissolved(paths)));
}

// The point of a shape that is furthest inside it along its row and column, since a bent ward's middle may lie outside it.
function heartOf(shape) {
  const { x, y, width, height } = shape.getBBox();
  const places = multiples(1, 0, 10);
  const point = (across, down) => new DOMPoint(x + ((across + 0.5) * width) / 11, y + ((down + 0.5) * height) / 11);
  const isInside = places.map((down) => places.map((across) => shape.isPointInFill(point(across, down))));
  const room = (across, down, right, below) => (isInside[down]?.[across] ? 1 + room(across + right, down + below, right, below) : 0);
  const scored = places.flatMap((down) => places.map((across) => ({
    point: point(across, down),
    score: Math.min(room(across, down, 1, 0), room(across, down, -1, 0)) * Math.min(room(across, down, 0, 1), room(across, down, 0, -1)),
  })));
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).point;
}

// Wards' borders and names, to lay over a map. `place` sizes the names for the view, and hides any that would cover another.
function wardLayer(wards) {
  const drawn = wards.filter(smallPathOf).sort(byName).map((ward) => {
    const words = ward.name.split(" ");
    const cut = ward.name.length > 9 ? Math.ceil(words.length / 2) : words.length;
    const rows = [words.slice(0, cut), words.slice(cut)].map((row) => row.join(" ")).filter(Boolean);
    return { rows, border: svg("path", { class: "ward", d: smallPathOf(ward) }),
      name: svg("text", { class: "ward-name" }, rows.map((row, at) => svg("tspan", { x: 0, y: 4 + 12 * (at - (rows.length - 1) / 2) }, at ? ` ${row}` : row))) };
  });
  const place = (scale) => {
    const taken = [];
    for (const each of drawn) {
      const { width, height } = each.border.getBBox();
      each.name.setAttribute("visibility", "hidden");
      if (Math.max(width, height) * scale < 24) continue;
      const { x, y } = (each.heart ??= heartOf(each.border));
      const box = { x: x * scale, y: y * scale, width: 5.6 * Math.max(...each.rows.map((row) => row.length)), height: 12 * each.rows.length };
      const isClear = (own) => taken.every((other) => 2 * Math.abs(other.x - own.x) > other.width + own.width || 2 * Math.abs(other.y - own.y) > other.height + own.height);
      const spot = [0, 6, -6, 12, -12, 18, -18].flatMap((shift) => [{ ...box, y: box.y + shift }, { ...box, x: box.x + shift }]).find(isClear);
      if (!spot) continue;
      taken.push(spot);
      fill(each.name, { visibility: "visible", transform: `scale(${1 / scale}) translate(${spot.x} ${spot.y})` }, []);
    }
  };
  return { nodes: [drawn.map((each) => each.border), drawn.map((each) => each.name)], place };
}

// Where a small area, or a group of them, lies in its authority.
function locator(area) {
  const parent = AREAS.get(area.parent);
  if (!parent || !isSmall(area) || !smallPathOf(area)) return null;
  const land = [...AREAS.values()].filter((each) => each.parent === parent.code && entry(DATA.smallPaths, each.code))
    .map((each) => svg("path", { class: "neighbour", d: smallPathOf(each) }));
  const [wards, here] = [wardLayer(wardsIn(parent)), svg("path", { class: "here", d: smallPathOf(area) })];
  const ring = svg("circle", { class: "ring" });
  const picture = svg("svg", { class: "sheet locator", role: "img", "aria-label": `Map: ${area.name} in ${parent.name}` }, land, here, wards.nodes, ring);
  const drawing = figure(4, "Where it is", `${area.name}, in colour, within ${parent.name}.${wards.nodes[0].length ? " The named areas are wards." : ""}`, picture);
  drawing.fit = () => {
    const { x, y, width, height } = boxAround([...land, here]);
    picture.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
    const [scale, own] = [picture.getScreenCTM().a, boxAround([here])];
    wards.place(scale);
    // A city's LSOA is a speck, so it is ringed.
    const across = Math.hypot(own.width, own.height);
    fill(ring, { cx: own.x, cy: own.y, r: across * scale < 50 ? across / 2 + 8 / scale : 0 }, []);
  };
  return drawing;
}
