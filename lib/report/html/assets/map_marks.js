// Marks on the topology: a chosen router, the results of a search, or a failure.

const MARK_NEAR = 1;
const MARK_MAIN = 2;

// Nodes that stand out from the rest, and by how much.
const marked = new Map();
// What names must keep clear of.
const tagBoxes = [];
const linkMarks = document.querySelector("#map .marks");
const nodeMarks = document.querySelector("#map .tags");

const drawnNodes = (numbers) => numbers.map((number) => nodes.get(number)).filter(Boolean);

function clearMarks() {
  for (const node of marked.keys()) node.element.classList.remove("marked");
  marked.clear();
  tagBoxes.length = 0;
  linkMarks.replaceChildren();
  nodeMarks.replaceChildren();
  map.classList.remove("has-marks");
  placeNamesSoon();
}

function markNode(node, weight) {
  marked.set(node, Math.max(weight, marked.get(node) ?? 0));
  node.element.classList.add("marked");
  map.classList.add("has-marks");
}

function markLink(link, kind) {
  const path = linkPaths[link.number].cloneNode();
  path.classList.add(kind);
  linkMarks.append(path);
  for (const node of drawnNodes([link.from, link.to])) markNode(node, MARK_NEAR);
}

function addTag({x, y}, kind, shape, text) {
  const label = text && svg("text", {y: -24}, text);
  nodeMarks.append(svg("g", {class: kind, transform: `translate(${x} ${y})`}, svg("g", {}, shape, label)));
  if (text) tagBoxes.push({x, y, offset: [0, -24], width: 32});
}

function ringNode(node, kind, text) {
  markNode(node, MARK_MAIN);
  addTag(node, kind, svg("circle", {r: 15}), text);
}

function crossOut({x, y}) {
  addTag({x, y}, "failed", [svg("circle", {r: 10}), svg("path", {d: "M-4-4 4 4M4-4-4 4"})]);
  tagBoxes.push({x, y, offset: [0, 0], width: 20});
}

function markRouter(number) {
  const node = nodes.get(number);
  if (!node) return;
  for (const link of node.links) markLink(link, "chosen");
  ringNode(node, "chosen");
}

// The groups of nodes that links hold together, without the failed ones; the largest first.
function findIslands(start, failure) {
  const [seen, failedLinks, islands] = [new Set(failure.routers), new Set(failure.links), []];
  for (const first of start) {
    if (seen.has(first)) continue;
    const island = [first];
    seen.add(first);
    for (const number of island) {
      for (const link of nodes.get(number).links) {
        const next = farEnd(link, number);
        if (seen.has(next) || !link.metrics || failedLinks.has(link.number)) continue;
        seen.add(next);
        island.push(next);
      }
    }
    islands.push(island.filter((number) => data.routers[number]));
  }
  return islands.sort((a, b) => b.length - a.length);
}

// The routers that the failure parts from the bulk of those that they are joined to today.
function findParted(failure) {
  if (!data.isDrawnWhole) return [];
  const start = [...failure.routers, ...failure.links.map((number) => links[number].from)];
  const today = findIslands(start, {routers: [], links: []});
  return today.flatMap((island) => findIslands(island, failure).slice(1).flat());
}

function ownersOf(prefix) {
  const owns = (router) => router.sids.some((sid) => sid.type === "prefix" && sid.name === prefix);
  return data.routers.flatMap((router, number) => (owns(router) ? [number] : []));
}

function markFailure(failure, parted) {
  for (const node of drawnNodes(parted)) {
    markNode(node, MARK_NEAR);
    addTag(node, "parted", svg("circle", {r: 11}));
  }
  for (const node of drawnNodes([failure.from])) ringNode(node, "example", "from");
  for (const node of drawnNodes(ownersOf(failure.to))) ringNode(node, "example", "to");
  for (const number of failure.links) {
    const path = linkPaths[number];
    markLink(links[number], "failed");
    crossOut(path.getPointAtLength(path.getTotalLength() / 2));
  }
  for (const node of drawnNodes(failure.routers)) {
    for (const link of node.links) markLink(link, "failed");
    markNode(node, MARK_MAIN);
    crossOut(node);
  }
}
