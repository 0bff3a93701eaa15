// Which part of the topology is in view: zooming and panning, by pointer and by keyboard.

const map = byId("map");
const ZOOM_STEP = 1.5;
const MOST_ZOOM = 60;

// The whole drawing, and the middle of the view. Both are in the drawing's units.
const whole = (({x, y, width, height}) =>
  ({x: x + width / 2, y: y + height / 2, width, height}))(map.viewBox.baseVal);
const view = {x: whole.x, y: whole.y, zoom: 1, width: 1, height: 1};

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function unitsPerPixel() {
  return Math.max(whole.width / view.width, whole.height / view.height) / view.zoom;
}

function showView() {
  const unit = unitsPerPixel();
  const [width, height] = [view.width * unit, view.height * unit];
  view.x = clamp(view.x, whole.x - whole.width / 2, whole.x + whole.width / 2);
  view.y = clamp(view.y, whole.y - whole.height / 2, whole.y + whole.height / 2);
  map.setAttribute("viewBox", [view.x - width / 2, view.y - height / 2, width, height].join(" "));
  scaleNodes(unit);
}

function pan(right, down) {
  view.x += right * unitsPerPixel();
  view.y += down * unitsPerPixel();
  showView();
}

// The point that is so many pixels from the middle stays where it is.
function zoom(factor, right = 0, down = 0) {
  const before = unitsPerPixel();
  view.zoom = clamp(view.zoom * factor, 1, MOST_ZOOM);
  view.x += right * (before - unitsPerPixel());
  view.y += down * (before - unitsPerPixel());
  showView();
}

function zoomAt(event, factor) {
  const box = map.getBoundingClientRect();
  zoom(factor, event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2);
}

function fitView() {
  Object.assign(view, {x: whole.x, y: whole.y, zoom: 1});
  showView();
}

// Shows all of these nodes, and as close up as it takes to read the names around them.
function bringIntoView(shown) {
  if (!shown.length) return;
  const [xs, ys] = [shown.map((node) => node.x), shown.map((node) => node.y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const roomy = 0.7 * Math.min(whole.width / (right - left), whole.height / (bottom - top));
  const legible = (unitsPerPixel() * view.zoom) / unitForNames();
  view.zoom = clamp(Math.min(roomy, legible * 1.1), 1, MOST_ZOOM);
  if (view.zoom < 1.3) return fitView();
  Object.assign(view, {x: (left + right) / 2, y: (top + bottom) / 2});
  showView();
}

// A press that hardly moves stays a click.
function listenForDrags() {
  let last = null;
  map.addEventListener("pointerdown", (event) => {
    last = event.button === 0 && event.isPrimary ? event : null;
  });
  map.addEventListener("pointermove", (event) => {
    if (!last || !event.buttons || event.pointerId !== last.pointerId) return;
    const [right, down] = [last.clientX - event.clientX, last.clientY - event.clientY];
    if (!map.hasPointerCapture(event.pointerId) && Math.hypot(right, down) < 4) return;
    map.setPointerCapture(event.pointerId);
    pan(right, down);
    last = event;
  });
  addEventListener("pointerup", () => (last = null));
}

const MAP_KEYS = {
  ArrowLeft: () => pan(-80, 0),
  ArrowRight: () => pan(80, 0),
  ArrowUp: () => pan(0, -80),
  ArrowDown: () => pan(0, 80),
  "+": () => zoom(ZOOM_STEP),
  "=": () => zoom(ZOOM_STEP),
  "-": () => zoom(1 / ZOOM_STEP),
  0: fitView,
  n: () => chooseNextRouter(1),
  p: () => chooseNextRouter(-1),
};

function onMapKey(event) {
  const action = MAP_KEYS[event.key] ?? MAP_KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

// The wheel alone scrolls the page. A pinch on a touchpad comes as Ctrl and the wheel.
function onMapWheel(event) {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomAt(event, Math.exp(-clamp(event.deltaY, -40, 40) / 100));
}

function measureView() {
  const {width, height} = map.getBoundingClientRect();
  if (!width || !height) return;
  Object.assign(view, {width, height});
  showView();
}

function startMapView() {
  map.tabIndex = 0;
  listenForDrags();
  map.addEventListener("keydown", onMapKey);
  map.addEventListener("wheel", onMapWheel, {passive: false});
  map.addEventListener("dblclick", (event) => zoomAt(event, ZOOM_STEP ** 2));
  byId("zoom-in").addEventListener("click", () => zoom(ZOOM_STEP));
  byId("zoom-out").addEventListener("click", () => zoom(1 / ZOOM_STEP));
  byId("zoom-fit").addEventListener("click", fitView);
  measureView();
  new ResizeObserver(measureView).observe(map);
}
