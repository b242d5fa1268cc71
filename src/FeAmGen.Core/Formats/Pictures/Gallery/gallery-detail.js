// The view of one diagram.

/** Longer amplitudes are shown only as text, which a browser lays out much faster. */
const LONGEST_FORMULA = 60000;

const signed = factor => (factor.startsWith("-") ? `−${factor.slice(1)}` : `+${factor}`);

function lineTable(diagram, amplitude, svg) {
  const strokes = svg.querySelectorAll(".line");
  const rows = amplitude.momenta.map((momentum, e) => {
    const cells = [`${amplitude.ends[2 * e]} → ${amplitude.ends[2 * e + 1]}`, diagram.particles[e], formula(momentum)];
    const row = element("tr", {}, cells.map(cell => element("td", {}, cell)));
    row.onmouseenter = row.onmouseleave = event => strokes[e].classList.toggle("lit", event.type === "mouseenter");
    return row;
  });
  const head = element("tr", {}, ["Line", "Particle", "Momentum"].map(title => element("th", {}, title)));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, rows));
}

function facts(process, diagram, amplitude) {
  const families = diagram.families.map(number =>
    element("a", { href: linkTo({ process: process.stem, family: number }, new URLSearchParams()) }, `family ${number}`));
  const file = element("a", { href: urlOf(`${process.stem}_amplitudes/amp${diagram.number}.json`) }, `amp${diagram.number}.json`);
  return joined([
    `sign and symmetry factor ${signed(diagram.factor)}`, ...amplitude.orders, diagram.planar ? "planar" : "non-planar",
    counted(diagram.loops.length, "fermion loop"), ...(amplitude.scaleless ? ["scaleless"] : []), ...families,
    ...(process.linksJson ? [file] : []),
  ], " · ");
}

function detail(process, diagram, amplitude) {
  const svg = picture(process, diagram, true);
  const section = (title, ...parts) => (parts.flat().length > 0 ? [element("h3", {}, title), parts] : []);
  const paragraph = (...parts) => element("p", {}, parts);
  const dens = amplitude.dens.map((den, j) => (amplitude.powers[j] === 1 ? den : `${den}^${amplitude.powers[j]}`));
  const terms = amplitude.colour.map((colour, i) => `(${colour})*(${amplitude.lorentz[i]})`);
  const source = [...(process.couplingfactor === "1" ? [] : [`(${process.couplingfactor})`]), `(${diagram.factor})`, ...dens].join("*")
    + `*(\n  ${terms.join("\n+ ")}\n)`;
  const isShort = source.length <= LONGEST_FORMULA;
  const term = i => (terms.length > 1 ? ` of term ${i + 1}` : "");
  return element("div", {},
    paragraph(facts(process, diagram, amplitude)),
    element("div", { class: "columns" }, svg, lineTable(diagram, amplitude, svg)),
    section("Coupling factor", process.couplingfactor === "1" ? [] : paragraph(formula(process.couplingfactor))),
    section("Loop propagators", dens.length > 0 ? paragraph(formula(dens.join("*"))) : []),
    amplitude.colour.map((colour, i) => [
      section(`Colour${term(i)}`, paragraph(formula(colour))),
      section(`Lorentz structure${term(i)}`, paragraph(isShort ? formula(amplitude.lorentz[i]) : "Too long to typeset; see the text below.")),
    ]),
    section("Tree propagators", amplitude.trees.map(([name, den]) => paragraph(formula(name), " = ", formula(den)))),
    element("details", {}, element("summary", {}, "The whole amplitude as text"), element("pre", {}, source)));
}
