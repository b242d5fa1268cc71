// The list of processes, the filters and the grid. Every control changes the address, and show() draws what the address says.
const PAGE = 48;

/** By filter, the values that a diagram has. */
const filters = {
  particle: diagram => diagram.inside,
  loops: diagram => [String(diagram.loops.length), ...new Set(diagram.loops.flat().map(name => `with ${name}`))],
  planar: diagram => [diagram.planar ? "planar" : "non-planar"],
  family: diagram => diagram.families.map(String),
  colour: diagram => diagram.colours,
};

const opened = new Map();
const shown = { list: "", page: "", matches: [], pages: 1 };

const go = changes => { location.hash = linkTo(changes); };
const pageNumber = () => Math.min(Math.max(Math.floor(view().get("page")) || 1, 1), shown.pages);
const turn = step => go({ page: Math.min(Math.max(pageNumber() + step, 1), shown.pages), diagram: "" });
const neighbour = step => shown.matches[shown.matches.findIndex(d => String(d.number) === view().get("diagram")) + step];

function step(by) {
  const diagram = neighbour(by);
  if (diagram) go({ diagram: diagram.number, page: Math.floor(shown.matches.indexOf(diagram) / PAGE) + 1 });
}

function showProcesses(current) {
  const cardOf = process => process?.stem.split("/")[0];
  byId("processes").replaceChildren(element("div", {}, processes.map((process, i) => [
    cardOf(process) === cardOf(processes[i - 1]) ? [] : element("h3", {}, cardOf(process)),
    element("a", { href: linkTo({ process: process.stem }, new URLSearchParams()), "aria-current": process === current ? "page" : null },
      element("span", {}, process.name), element("span", { class: "quiet" }, process.count.toLocaleString("en"))),
  ])));
}

function showOptions(process) {
  const order = new Intl.Collator("en", { numeric: true }).compare;
  for (const [name, valuesOf] of Object.entries(filters)) {
    const counts = new Map();
    for (const diagram of process.diagrams) {
      for (const value of valuesOf(diagram)) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const options = [...counts.keys()].sort(order).map(value => element("option", { value }, `${value.slice(0, 90)}  (${counts.get(value)})`));
    byId(name).replaceChildren(element("option", { value: "" }, "any"));
    options.forEach(option => byId(name).append(option));
  }
}

function showGrid(process, state) {
  const chosen = Object.entries(filters).filter(([name]) => state.has(name)).map(([name, valuesOf]) => [valuesOf, state.get(name)]);
  shown.matches = process.diagrams.filter(diagram => chosen.every(([valuesOf, value]) => valuesOf(diagram).includes(value)));
  shown.pages = Math.max(Math.ceil(shown.matches.length / PAGE), 1);
  const page = pageNumber();
  byId("grid").replaceChildren(...shown.matches.slice((page - 1) * PAGE, page * PAGE).map(diagram =>
    element("a", { href: linkTo({ diagram: diagram.number }), id: `diagram${diagram.number}`, "aria-label": `Diagram ${diagram.number}` },
      element("div", { class: "bar" }, element("b", {}, String(diagram.number)), element("span", { class: "quiet" }, signed(diagram.factor))),
      picture(process, diagram))));
  byId("status").textContent = process.diagrams.length < process.count ? "Loading…"
    : `${chosen.length > 0 ? `${shown.matches.length.toLocaleString("en")} of ` : ""}${counted(process.count, "diagram")}`;
  byId("pager").hidden = shown.pages === 1;
  byId("page").textContent = `Page ${page} of ${shown.pages}`;
  byId("reset").href = linkTo({ process: process.stem }, new URLSearchParams());
  byId("reset").hidden = chosen.length === 0;

  const family = process.families.find(({ number }) => String(number) === state.get("family"));
  byId("denominators").hidden = !family;
  byId("denominators").replaceChildren(...(family ? [
    element("h3", {}, `Denominators of family ${family.number}`),
    element("ol", {}, family.denominators.map(text => element("li", {}, denominator(text)))),
  ] : []));
}

async function showDetail(process, number) {
  const diagram = process.diagrams.find(d => String(d.number) === number);
  if (!diagram) {
    byId("detail").close();
    if (number && process.diagrams.length === process.count) byId("status").textContent = `There is no diagram ${number}.`;
    return;
  }
  const address = location.hash;
  const amplitude = await amplitudeOf(process, diagram.number);
  if (address !== location.hash) return;
  byId("detail-title").textContent = `Diagram ${number} of ${process.reaction}`;
  byId("detail-body").replaceChildren(detail(process, diagram, amplitude));
  shown.last = number;
  if (!byId("detail").open) byId("detail").showModal();
}

async function show() {
  const [address, state] = [location.hash, view()];
  const summary = processes.find(process => process.stem === state.get("process")) ?? processes[0];
  if (!summary) throw new Error("The project has no processes. Add a SeedCard or a ProcessCard and build again.");
  if (state.get("process") !== summary.stem) return location.replace(linkTo({ process: summary.stem }, state.has("process") ? new URLSearchParams() : state));
  if (!opened.has(summary)) opened.set(summary, openProcess(summary));
  const process = await opened.get(summary);
  if (address !== location.hash) return;

  const isPartial = process.diagrams.length < process.count;
  const list = `${process.stem} ${process.diagrams.length}`;
  if (shown.list !== list) {
    document.title = `${process.name} · FeAmGen`;
    byId("title").textContent = process.reaction;
    byId("summary").textContent = [process.model, counted(process.loops, "loop"), counted(summary.families, "family", "families")].join(" · ");
    showProcesses(summary);
    showOptions(process);
  }
  for (const name of Object.keys(filters)) byId(name).value = state.get(name) ?? "";
  const page = list + linkTo({ diagram: "" });
  if (shown.page !== page) showGrid(process, state);
  Object.assign(shown, { list, page });
  await showDetail(process, state.get("diagram"));
  if (isPartial && !process.isAwaited) {
    process.isAwaited = true;
    await process.rest;
    await show();
  }
}

function onKey(event) {
  if (event.ctrlKey || event.altKey || event.metaKey || event.target.matches("select, input")) return;
  const cards = [...byId("grid").children];
  const columns = getComputedStyle(byId("grid")).gridTemplateColumns.split(" ").length;
  const at = cards.indexOf(document.activeElement);
  const move = by => () => cards[at < 0 ? 0 : at + by]?.focus();
  const actions = byId("detail").open ? { ArrowLeft: () => step(-1), ArrowRight: () => step(1) } : {
    ArrowLeft: move(-1), ArrowRight: move(1), ArrowUp: move(-columns), ArrowDown: move(columns),
    "[": () => turn(-1), "]": () => turn(1), "/": () => byId("goto").focus(),
  };
  if (Object.hasOwn(actions, event.key)) {
    event.preventDefault();
    actions[event.key]();
  }
}

for (const name of Object.keys(filters)) byId(name).onchange = () => go({ [name]: byId(name).value, page: "", diagram: "" });
byId("goto").onkeydown = event => {
  if (event.key === "Enter") go({ diagram: event.target.value });
};
byId("back").onclick = () => turn(-1);
byId("forth").onclick = () => turn(1);
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("close").onclick = () => byId("detail").close();
byId("detail").onclose = () => {
  if (view().get("diagram") === shown.last) go({ diagram: "" });
  byId(`diagram${shown.last}`)?.focus();
};
document.onkeydown = onKey;
window.onhashchange = () => show().catch(error => { byId("status").textContent = error.message; });
window.onhashchange();
