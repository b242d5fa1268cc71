// Sets an expression of the output syntax as a physicist writes it.

/** A tree of { name }, { name, args }, { terms }, { factors } and { base, power }; terms and factors are [operator, tree]. */
function parse(text) {
  const tokens = text.match(/[\w.]+|\S/g) ?? [];
  let next = 0;
  const take = (...wanted) => (wanted.includes(tokens[next]) ? tokens[next++] : "");
  function sum() {
    const terms = [[take("+", "-"), product()]];
    for (let sign; (sign = take("+", "-"));) terms.push([sign, product()]);
    return terms.length === 1 && terms[0][0] === "" ? terms[0][1] : { terms };
  }
  function product() {
    const factors = [["*", power()]];
    for (let sign; (sign = take("*", "/"));) factors.push([sign, power()]);
    return factors.length === 1 ? factors[0][1] : { factors };
  }
  function power() {
    const base = atom();
    return take("^") ? { base, power: take("-") ? { terms: [["-", power()]] } : power() } : base;
  }
  function atom() {
    const name = tokens[next] === "(" ? "" : tokens[next++];
    if (!take("(")) return { name };
    const args = [];
    do args.push(sum()); while (take(","));
    take(")");
    return name === "" ? args[0] : { name, args };
  }
  return sum();
}

const [italic, sub, sup] = ["i", "sub", "sup"].map(tag => (...parts) => element(tag, {}, parts));
const styled = (style, ...parts) => element("span", { class: style }, parts);
const joined = (parts, separator) => parts.map((part, i) => (i === 0 ? part : [separator, part]));
const isMomentum = tree => /^[qkK]\d+$/.test(tree.name ?? "");
const isZero = tree => tree.name === "0";
const all = (args, separator = " ") => joined(args.map(arg => typeset(arg)), separator);
const indices = args => all(args, "\u200a");
const bracketed = (tree, slash) => (tree.terms ? ["(", typeset(tree, slash), ")"] : typeset(tree, slash));
const tight = (tree, slash) => (tree.terms || tree.factors || tree.base ? ["(", typeset(tree, slash), ")"] : typeset(tree, slash));

const constants = new Map([
  ["im", () => italic("i")], ["pi", () => italic("π")], ["sqrt2", () => "√2"], ["diim", () => italic("D")], ["unity", () => "1"],
  ["ca", () => [italic("C"), sub("A")]], ["cf", () => [italic("C"), sub("F")]], ["shat", () => italic("ŝ")],
  ["GA5", () => [italic("γ"), sub("5")]], ["PL", () => [italic("P"), sub("L")]], ["PR", () => [italic("P"), sub("R")]],
]);
const letters = new Map([["dum", "ν"], ["epMU", "μ"]]);

const spinor = (letter, style) => ([, p]) => [styled(style, italic(letter)), "(", typeset(p), ")"];
const polarisation = star => ([, ...rest]) => [italic("ε"), sup(star, indices(rest.slice(0, -2))), "(", typeset(rest.at(-2)), ")"];
const tensor = (letter, script) => args => [italic(letter), script(indices(args))];
const generators = args => args.map(a => [italic("T"), sup(typeset(a))]);

/** p² − m² + i m w. */
const inverse = ([p, m, w]) => [
  tight(p), sup("2"), isZero(m) ? [] : [" − ", typeset(m), sup("2")], isZero(w) ? [] : [" + ", italic("i"), " ", all([m, w])],
];

const calls = new Map(Object.entries({
  Den: args => styled("fraction", styled("", "1"), styled("", inverse(args))),
  SP: ([p, q]) => ["(", tight(p), "·", tight(q), ")"],
  FV: ([p, mu]) => [tight(p), sup(typeset(mu))],
  GA: ([x]) => (x.name && !isMomentum(x) ? [italic("γ"), sup(typeset(x))] : bracketed(x, true)),
  FermionChain: args => ["[", joined(args.map(arg => bracketed(arg)), " "), "]"],
  Trace: args => ["Tr[", joined(args.map(arg => bracketed(arg)), " "), "]"],
  U: spinor("u", ""), UB: spinor("u", "barred"), V: spinor("v", ""), VB: spinor("v", "barred"),
  VecEp: polarisation(""), VecEpC: polarisation("∗"), TensorEp: polarisation(""), TensorEpC: polarisation("∗"),
  LMT: tensor("g", sup), Levi: tensor("ϵ", sup), SUNF: tensor("f", sup), SUND: tensor("d", sup),
  DeltaAdj: tensor("δ", sup), DeltaFun: tensor("δ", sub),
  SUNT: args => ["(", generators(args.slice(0, -2)), ")", sub(indices(args.slice(-2)))],
  SUNTrace: args => ["Tr(", generators(args), ")"],
}));

function symbol(tree, slash) {
  const [, stem, number] = /^([A-Za-z]+)(\d*)$/.exec(tree.name) ?? [];
  if (constants.has(tree.name)) return constants.get(tree.name)();
  if (!stem) return tree.name;
  const letter = number && letters.has(stem) ? letters.get(stem) : stem;
  const body = letter.length === 1 ? italic(letter) : letter;
  return [slash && isMomentum(tree) ? styled("slashed", body) : body, number ? sub(number) : []];
}

/** With slash, momenta are contracted with a Dirac matrix. */
function typeset(tree, slash = false) {
  if (tree.terms) {
    return tree.terms.map(([sign, term], i) => [(i === 0 ? sign : ` ${sign} `).replace("-", "−"), bracketed(term, slash)]);
  }
  if (tree.factors) {
    const shown = tree.factors.filter(([, factor], i) => factor.name !== "unity" || i === 0);
    return shown.map(([sign, factor], i) => (sign === "/" ? ["/", tight(factor, slash)] : [i === 0 ? "" : " ", bracketed(factor, slash)]));
  }
  if (tree.base) return [tree.base.args ? ["(", typeset(tree.base), ")"] : tight(tree.base, slash), sup(typeset(tree.power))];
  if (tree.args) return calls.get(tree.name)?.(tree.args) ?? [tree.name, "(", all(tree.args, ", "), ")"];
  return symbol(tree, slash);
}

const formula = text => styled("formula", typeset(parse(text)));

/** The inverse of a Den, and any other expression as it is. */
function denominator(text) {
  const tree = parse(text);
  return styled("formula", tree.name === "Den" ? inverse(tree.args) : typeset(tree));
}
