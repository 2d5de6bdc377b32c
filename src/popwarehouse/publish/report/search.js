// Finding an area by its code, its name, or another name that people use for it.
const MOST_MATCHES = 8;
const POSTCODE = /^[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}$/;
const SAME_WORDS = { saint: "st", upon: "on" };
const TITLES = /^(the |(london |royal |metropolitan )?borough of |(city|county)( and county)? of |county |co |cyngor |sir )+|( (city|county) of| (met|metropolitan) county| city| county| borough| district| metropolitan| council| cc| ua)+$/g;

const folded = (text) => text.normalize("NFD").toLowerCase().replace(/[\p{M}.'’]/gu, "").replaceAll("&", " and ").replace(/[\s,()\-–]+/g, " ").trim()
  .split(" ").map((word) => (Object.hasOwn(SAME_WORDS, word) ? SAME_WORDS[word] : word)).join(" ");
// "Bristol, City of", "City of Bristol" and "Bristol City Council" are all Bristol.
const bare = (name) => name.replace(TITLES, "") || name;

let searchIndex;
function namesOfAreas() {
  if (searchIndex) return searchIndex;
  const others = new Map(Object.entries(DATA.otherNames).map(([name, list]) => [folded(name), list]));
  return (searchIndex = [...AREAS.values()].flatMap((area) => {
    const standing = area.kind === "Local authority" ? 0 : DATA.smallKinds.includes(area.kind) ? 3 : isGroup(area) ? 2 : 1;
    return [area.name, ...((standing < 2 && others.get(folded(area.name))) || [])].map((text, at) =>
      ({ area, standing, alias: at ? text : null, name: folded(text), bare: bare(folded(text)), code: at ? null : folded(area.code) }));
  }));
}

// Edits from one text to the other, where swapping two letters is one.
function distance(one, other) {
  let [earlier, last] = [[], multiples(1, 0, other.length)];
  for (let row = 1; row <= one.length; row++) {
    const next = [row];
    for (let at = 1; at <= other.length; at++) {
      const isSwap = row > 1 && at > 1 && one[row - 1] === other[at - 2] && one[row - 2] === other[at - 1];
      next[at] = Math.min(last[at] + 1, next[at - 1] + 1, last[at - 1] + (one[row - 1] !== other[at - 1]), isSwap ? earlier[at - 2] + 1 : Infinity);
    }
    [earlier, last] = [last, next];
  }
  return last.at(-1);
}

// Each area once, the lowest score first. Among equals an authority comes before a wider area, and that before a group or a ward.
function bestBy(score) {
  const scored = namesOfAreas().map((entry) => ({ ...entry, score: score(entry) })).filter((entry) => entry.score >= 0);
  const seen = new Set();
  return scored.sort((one, other) => one.score - other.score || one.standing - other.standing).filter(({ area }) => !seen.has(area) && seen.add(area));
}

const EXACT = 2;
function matching(text) {
  const typed = folded(text);
  const [core, words] = [bare(typed), typed.split(" ")];
  return !typed ? [] : bestBy(({ name, bare: short, code, standing }) => [
    code === typed || (name === typed && standing < 2),
    short === core && standing < 2,
    short === core,
    name.startsWith(typed) || short.startsWith(core),
    words.every((word) => ` ${name}`.includes(` ${word}`)),
    name.replaceAll(" ", "").includes(words.join("")) || Boolean(code?.startsWith(typed)),
  ].indexOf(true));
}

function suggestions(text) {
  const typed = bare(folded(text));
  const allowed = Math.min(3, Math.floor(typed.length / 4));
  return !allowed || typed.length > 60 ? [] : bestBy(({ bare: short }) => {
    const edits = Math.min(distance(typed, short.slice(0, typed.length + allowed + 1)), distance(typed, short.slice(0, typed.length)) + 0.5,
      ...short.split(" ").map((word) => distance(typed, word) + 0.5));
    return edits < allowed + 1 ? edits : -1;
  });
}

// The area that a link names, by its code in either case or by a whole name.
const areaNamed = (text) => AREAS.get(text) ?? matching(text).find(({ score }) => score <= EXACT)?.area;

function startSearch(open) {
  const [input, list, count] = ["search", "matches", "match-count"].map((id) => document.getElementById(id));
  let [matches, active] = [[], 0];
  const show = (found) => {
    matches = found;
    list.replaceChildren(...matches.map(({ area, alias }, at) => html("li", {
      id: `match-${at}`, role: "option", "aria-selected": String(at === active), mousedown: (event) => event.preventDefault(), click: () => pick(area),
    }, area.name, alias && ` (${alias})`, " ", html("span", {}, `${area.kind}, ${area.code}`))));
    list.hidden = !matches.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    if (list.hidden) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", `match-${active}`);
  };
  const pick = (area) => { input.value = ""; count.textContent = ""; show([]); open(area); };
  const search = () => {
    const typed = folded(input.value);
    const found = matching(typed);
    const offered = found.length ? found : suggestions(typed);
    const advice = offered.length ? "Did you mean one of these?"
      : POSTCODE.test(typed) ? "Postcodes cannot be searched, so try the name of the council." : "Try the name of the council that covers the place.";
    active = 0;
    count.textContent = !typed ? "" : found.length ? `${number(found.length)} found` : `No area has that name or code. ${advice}`;
    show(offered.slice(0, MOST_MATCHES));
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
  input.form.addEventListener("submit", (event) => { event.preventDefault(); if (matches.length) pick(matches[active].area); });
}
