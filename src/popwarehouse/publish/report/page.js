// Draws the page, follows links of the form #area=CODE, and keeps the reader's place for Back and Forward.
let profiled = null;
let followedHash = null;

function profile(area, year) {
  profiled = { area, year: showProfile(area, year) };
}

// The place is measured from a section, since the profile above it may change height.
function keepPlace() {
  if (location.hash !== followedHash) return;
  const sections = [...document.querySelectorAll("main > section:not([hidden])")];
  const section = sections.findLast((each) => each.getBoundingClientRect().top <= innerHeight / 2) ?? sections[0];
  history.replaceState({ code: profiled.area.code, year: profiled.year(), section: section.id, top: section.getBoundingClientRect().top }, "");
}

function returnTo(place) {
  profile(AREAS.get(place.code) ?? profiled.area, place.year);
  const section = document.getElementById(place.section);
  if (section) scrollBy(0, section.getBoundingClientRect().top - place.top);
}

function followLink() {
  const name = [...new URLSearchParams(location.hash.slice(1))].find(([each]) => each.toLowerCase() === "area")?.[1];
  if (name === undefined) return;
  const area = areaNamed(name);
  document.getElementById("match-count").textContent = area ? "" : `This release has no area with the code ${name}.`;
  if (!area) return document.getElementById("population").scrollIntoView();
  profile(area);
  const heading = document.querySelector("#profile h3");
  heading.focus({ preventScroll: true });
  heading.scrollIntoView();
}

function arrive() {
  followedHash = location.hash;
  if (history.state) returnTo(history.state);
  else followLink();
}

function openArea(area) {
  keepPlace();
  if (location.hash === linkTo(area)) followLink();
  else location.hash = linkTo(area);
}

function printProfile() {
  document.body.classList.add("one-profile");
  print();
}

// The page holds every quarter's figure, and keeps today's.
for (const node of document.querySelectorAll("[data-after]")) {
  if (node.dataset.after < TODAY && TODAY <= (node.dataset.until || TODAY)) node.hidden = false;
  else node.remove();
}
for (const holder of document.querySelectorAll(".chart")) {
  const spec = JSON.parse(holder.textContent);
  holder.replaceChildren(html("div", {}, { lines, bars }[spec.kind](spec, holder.dataset.title)));
}
if (AREAS.size) {
  profile(AREAS.values().next().value);
  startSearch(openArea);
  startComparison();
  history.scrollRestoration = "manual";
  let pause;
  addEventListener("scroll", () => { clearTimeout(pause); pause = setTimeout(keepPlace, 150); });
  addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link) keepPlace();
    if (link?.hash === location.hash) followLink();
  });
  addEventListener("hashchange", arrive);
  arrive();
}
// A printed page is laid out with no chance to redraw, so its charts are drawn for it beforehand.
// A reader who opened a profile and is looking at it gets that alone.
addEventListener("beforeprint", () => {
  const box = document.getElementById("profile")?.getBoundingClientRect();
  if (/^#area=/i.test(location.hash) && box?.top < innerHeight / 2 && box.bottom > innerHeight / 2) document.body.classList.add("one-profile");
  drawPlots((plot) => (plot.closest(".third") ? 270 : 400));
});
addEventListener("afterprint", () => { document.body.classList.remove("one-profile"); drawPlots(); });
