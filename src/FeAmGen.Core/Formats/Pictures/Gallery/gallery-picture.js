// Draws a diagram from its layout, with the strokes of Svg.cs. Lengths are centimetres, with y upwards.
const UNIT = 40;
const pair = (x, y) => `${(UNIT * x).toFixed(1)} ${(-UNIT * y).toFixed(1)}`;

/** A line's length, its first arc's turn, and the point at a distance along it and to its left. */
function curve(numbers, scale) {
  const arcs = [];
  for (let i = 0; i < numbers.length; i += 5) {
    const [x, y, heading, turn, length] = numbers.slice(i, i + 5);
    arcs.push({ x: scale * x / 100, y: scale * y / 100, heading: heading / 1000, turn: turn / 1000, length: scale * length / 100 });
  }
  function at(along, left = 0) {
    let i = 0;
    for (; i < arcs.length - 1 && along > arcs[i].length; i++) along -= arcs[i].length;
    const { x, y, heading, turn, length } = arcs[i];
    const half = turn * along / length / 2;
    const chord = turn === 0 ? along : 2 * length / turn * Math.sin(half);
    return [
      x + chord * Math.cos(heading + half) - left * Math.sin(heading + 2 * half),
      y + chord * Math.sin(heading + half) + left * Math.cos(heading + 2 * half),
    ];
  }
  return { at, turn: arcs[0].turn, length: arcs.reduce((sum, arc) => sum + arc.length, 0), isStraight: arcs.every(arc => arc.turn === 0) };
}

/** Bézier curves through point(0) to point(steps). */
function smooth(point, steps) {
  function handle(step, sign) {
    const [[x, y], after, before] = [point(step), point(step + 0.01), point(step - 0.01)];
    return pair(x + sign * 17.5 * (after[0] - before[0]), y + sign * 17.5 * (after[1] - before[1]));
  }
  let path = `M${pair(...point(0))}C${handle(0, 1)} `;
  for (let step = 1; step <= steps; step++) path += `${step > 1 ? "S" : ""}${handle(step, -1)} ${pair(...point(step))}`;
  return path;
}

function wave(line, height, sway) {
  const travel = Math.max(line.length - 2 * sway, 0.01);
  const halves = 2 * Math.max(Math.round(travel / (sway > 0 ? 0.185 : 0.25) - 0.5), 1) + 1;
  const side = line.turn > 0 ? -height : height;
  return smooth(quarter => line.at(
    travel * quarter / (2 * halves) + sway * (1 - Math.cos(quarter * Math.PI / 2)), side * Math.sin(quarter * Math.PI / 2)), 2 * halves);
}

function plain(line) {
  const steps = line.isStraight ? 1 : 16;
  return smooth(step => line.at(line.length * step / steps), steps);
}

const strokes = {
  Wavy: line => wave(line, 0.065, 0),
  Braided: line => wave(line, 0.075, 0) + wave(line, -0.075, 0),
  Curly: line => wave(line, 0.085, 0.07),
  CurlyPlain: line => wave(line, 0.085, 0.07) + plain(line),
};

/** The markup holds only numbers and labels that FeAmGen has escaped. */
function picture(process, diagram, numbered = false) {
  const [nodes, arrows, ...lines] = diagram.layout;
  const place = (x, y) => `transform="translate(${pair(x / 100, y / 100)})"`;
  let markup = "";
  lines.forEach((numbers, e) => {
    const [line, { stroke }] = [curve(numbers, diagram.scale), process.particles.get(diagram.particles[e])];
    markup += `<path class="line ${stroke}" d="${(strokes[stroke] ?? plain)(line)}"/>`;
    const [flow, middle] = ["-.+".indexOf(diagram.flows[e]) - 1, line.length * arrows[e] / 100];
    if (flow !== 0) {
      const corners = [line.at(middle + 0.12 * flow), line.at(middle - 0.08 * flow, 0.075), line.at(middle - 0.08 * flow, -0.075)];
      markup += `<path d="M${corners.map(corner => pair(...corner)).join(" ")}z"/>`;
    }
  });
  for (let node = process.legs.length; node < nodes.length / 2; node++) {
    const isCounterterm = diagram.counterterms.includes(node);
    markup += `<g ${place(diagram.scale * nodes[2 * node], diagram.scale * nodes[2 * node + 1])}>`
      + (isCounterterm ? '<g class="cross"><circle r="6"/><path d="M-4.2-4.2l8.4 8.4m0-8.4l-8.4 8.4"/></g>' : '<circle r="1.9"/>')
      + (numbered ? `<g class="badge" transform="translate(${isCounterterm ? "7 -7" : "0 0"})"><circle r="4.4"/><text y="2.1">${node + 1}</text></g>` : "")
      + "</g>";
  }
  for (const [e, x, y] of diagram.labels) {
    markup += `<g ${place(x, y)}>${process.legs[e] ?? process.particles.get(diagram.particles[e]).label}</g>`;
  }

  const [left, bottom, right, top] = diagram.box.map(value => value / 100);
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("class", "picture");
  svg.setAttribute("aria-hidden", "true");
  svg.setAttribute("viewBox", `${pair(left, top)} ${pair(right - left, bottom - top)}`);
  svg.innerHTML = markup;
  return svg;
}
