const byId = id => document.getElementById(id);

/** An element. Children that are strings stay text. */
function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}

const counted = (count, noun, plural = `${noun}s`) => `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

/** The address holds all that is shown, so that every view has a link. */
const view = () => new URLSearchParams(location.hash.slice(1));

/** A link to the present view with some entries changed; an empty value removes one. */
function linkTo(changes, from = view()) {
  for (const [name, value] of Object.entries(changes)) {
    if (value === "") from.delete(name);
    else from.set(name, value);
  }
  return `#${from}`;
}

const urlOf = path => path.split("/").map(encodeURIComponent).join("/");
