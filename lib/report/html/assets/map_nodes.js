// The nodes keep their size on the screen at any zoom, and show the names that there is room for.

const NAME_HEIGHT = 13;
const CHARACTER_WIDTH = 6.4;
const CELL = 40; // of the grid in which boxes find each other

// By number: the routers that are drawn, and the LANs.
const nodes = new Map();
const linkPaths = findAll("#map .links path");
let scaledFor = null;

function readNodes() {
  for (const element of findAll(".node", map)) {
    const [x, y] = element.getAttribute("transform").match(/-?[\d.]+/g).map(Number);
    const number = Number(element.dataset.node);
    const rank = element.matches(".error") ? 2 : element.matches(".warning") ? 1 : 0;
    nodes.set(number, {number, element, x, y, rank, name: element.querySelector("text"), links: []});
  }
  for (const link of links) {
    nodes.get(link.from).links.push(link);
    nodes.get(link.to).links.push(link);
  }
}

const farEnd = (link, number) => (link.from === number ? link.to : link.from);

// With more units to a pixel than this, the nodes are too close for all to be named.
function unitForNames() {
  return Math.sqrt((whole.width * whole.height) / nodes.size) / 62;
}

// Boxes on the screen that nothing else may cover.
class Boxes {
  cells = new Map();

  * cellsOf({left, right, top, bottom}) {
    for (let x = Math.floor(left / CELL); x <= right / CELL; x++)
      for (let y = Math.floor(top / CELL); y <= bottom / CELL; y++) yield `${x} ${y}`;
  }

  add(box) {
    for (const cell of this.cellsOf(box)) {
      if (!this.cells.has(cell)) this.cells.set(cell, []);
      this.cells.get(cell).push(box);
    }
  }

  hasRoomFor(box) {
    const overlaps = (other) =>
      other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom;
    return [...this.cellsOf(box)].every((cell) => !this.cells.get(cell)?.some(overlaps));
  }
}

function boxAround(node, unit, [right, down], width, height) {
  const [x, y] = [node.x / unit + right, node.y / unit + down];
  return {left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2};
}

function radiusOf(node) {
  return marked.get(node) === MARK_MAIN ? 16 : node.rank || marked.has(node) ? 11 : 7;
}

// Below the node, above it, or to a side. A marked node is named even where there is no room.
function placeName(node, unit, taken) {
  const width = node.name.textContent.length * CHARACTER_WIDTH + 2;
  const gap = radiusOf(node) + 1;
  const [across, down] = [gap + width / 2 + 1, gap + NAME_HEIGHT / 2];
  const offsets = [[0, down], [0, -down], [across, 0], [-across, 0]];
  const boxAt = (offset) => boxAround(node, unit, offset, width, NAME_HEIGHT);
  const offset = offsets.find((each) => taken.hasRoomFor(boxAt(each))) ??
    (marked.get(node) === MARK_MAIN ? offsets[0] : null);
  if (!offset) return false;
  taken.add(boxAt(offset));
  fill(node.name, {x: offset[0], y: offset[1]}, []);
  return true;
}

function placeNames() {
  const unit = unitsPerPixel();
  const namesAll = nodes.size <= 100 || unit <= unitForNames();
  const weight = (node) => (marked.get(node) ?? 0) * 3 + node.rank;
  const wanted = new Set([...nodes.values()].filter((node) => namesAll || weight(node))
    .sort((a, b) => weight(b) - weight(a) || b.links.length - a.links.length));
  const taken = new Boxes();
  for (const node of wanted) taken.add(boxAround(node, unit, [0, 0], 2 * radiusOf(node), 2 * radiusOf(node)));
  for (const tag of tagBoxes) taken.add(boxAround(tag, unit, tag.offset, tag.width, 16));
  let left = namesAll ? Infinity : 30 * view.zoom ** 2;
  for (const node of wanted)
    if (node.name && (left-- <= 0 || !placeName(node, unit, taken))) wanted.delete(node);
  for (const node of nodes.values()) node.name?.classList.toggle("unplaced", !wanted.has(node));
}

const placeNamesSoon = throttled(placeNames);

function scaleNodes(unit) {
  if (unit === scaledFor) return;
  scaledFor = unit;
  map.style.setProperty("--unit", unit);
  map.style.setProperty("--size", clamp(unitForNames() / unit, 0.42, 1));
  // Thousands of links would hide the routers.
  map.style.setProperty("--links", clamp(Math.sqrt((150 * view.zoom) / (links.length || 1)), 0.22, 1));
  placeNamesSoon();
}

function describeLink(link) {
  const end = (number, port) => (port === null ? "LAN" : `${data.routers[number].name} ${port}`);
  return `${end(link.from, link.near)} to ${end(link.to, link.far)}: ${link.metrics ?? "no adjacency"}`;
}

function describeNode(node) {
  const router = data.routers[node.number];
  if (!router) return `LAN of ${countText(node.links.length, "router")}`;
  return [router.name, ...findingCounts(router).map(({text}) => text)].join(", ");
}

function nodeAt(event) {
  return nodes.get(Number(event.target.closest(".node")?.dataset.node));
}

function showCaption(event) {
  const [node, link] = [nodeAt(event), links[linkPaths.indexOf(event.target)]];
  byId("caption").hidden = !node && !link;
  byId("caption").textContent = node ? describeNode(node) : link ? describeLink(link) : "";
}

function startMapNodes() {
  readNodes();
  map.addEventListener("pointerover", showCaption);
  map.addEventListener("pointerleave", () => (byId("caption").hidden = true));
  map.addEventListener("click", (event) => {
    const node = nodeAt(event);
    if (node && data.routers[node.number]) chooseRouter(node.number, {keepsView: true});
  });
}
