// The files here are joined into one script, in the order of their names. Nothing runs before
// start(), so that order does not matter. Names reach the page only as text nodes.

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);
/** @type {(selector: string, within?: ParentNode) => any[]} */
const findAll = (selector, within = document) => [...within.querySelectorAll(selector)];
const readJson = (id) => JSON.parse(byId(id).textContent);

// See sections/data.c.
const data = readJson("data");
const links = data.links.map(([from, to, near, far, metrics], number) =>
  ({number, from, to, near, far, metrics}));

const numberText = (number) => number.toLocaleString("en-US");
const countText = (count, one, many = `${one}s`) => `${numberText(count)} ${count === 1 ? one : many}`;
const hasAll = (text, words) => words.every((word) => text.includes(word));

// Children that are false, null or undefined are left out.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity))
    if (child !== false && child !== null && child !== undefined) node.append(child);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(byId("map").namespaceURI, tag), attributes, children);
}

function button(text, action) {
  const node = html("button", {}, text);
  node.addEventListener("click", action);
  return node;
}

function routerLink(number) {
  return html("a", {href: "#topology", "data-router": number}, data.routers[number].name);
}

function tableRow(cells, tone = "") {
  return html("tr", {class: tone}, cells.map((cell) => html("td", {}, cell)));
}

function table(columns, rows) {
  const head = html("tr", {}, columns.map((name) => html("th", {}, name)));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, rows));
}

// A command that can be pasted into a shell.
function command(...words) {
  const quote = (word) => (/^[\w./:@=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return html("code", {}, ["srkit", ...words.map(quote)].join(" "));
}

function notice(...children) {
  return html("p", {class: "notice"}, children);
}

function algorithmSuffix(algorithm) {
  return !algorithm ? "" : algorithm === 1 ? " (strict SPF)" : ` (algorithm ${algorithm})`;
}

function sidName(sid) {
  return sid.name + algorithmSuffix(sid.algorithm) + (sid.range > 1 ? ` and the next ${sid.range - 1}` : "");
}

function sidCovers(sid, member, value) {
  return sid[member] !== null && sid[member] <= value && value < sid[member] + sid.range;
}

// Calls `action` at most once a frame.
function throttled(action) {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      action();
    });
  };
}
