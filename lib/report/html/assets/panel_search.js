// Finds routers by name, prefix, index or label.

// How well the router answers the search, the lower the better, and by what; or null.
function matchRouter(router, query) {
  const name = router.name.toLowerCase();
  if (name === query) return {rank: 0};
  const value = /^\d+$/.test(query) ? Number(query) : NaN;
  const sid = router.sids.find((each) => sidCovers(each, "index", value) || sidCovers(each, "label", value) ||
    each.name === query || each.name.startsWith(`${query}/`));
  if (sid) return {rank: 1, sid};
  if (name.includes(query)) return {rank: name.startsWith(query) ? 2 : 3};
  const partial = /[.:]/.test(query) && router.sids.find((each) => each.name.startsWith(query));
  return partial ? {rank: 4, sid: partial} : null;
}

function search() {
  const query = byId("search").value.trim().toLowerCase();
  clearChoice();
  if (!query) return;
  const found = data.routers.map((router, number) => ({number, ...matchRouter(router, query)}))
    .filter((match) => "rank" in match).sort((a, b) => a.rank - b.rank);
  const listed = found.slice(0, MOST_ROUTERS_LISTED);
  for (const node of drawnNodes(listed.map((match) => match.number))) ringNode(node, "chosen");
  if (listed.length && view.zoom > 1) fitView();
  showPanel(`${countText(found.length, "router")} found`,
    html("ul", {class: "choices", id: "results"}, listed.map(({number, sid}) =>
      html("li", {}, routerLink(number),
        sid && html("small", {}, `${sidName(sid)}, index ${sid.index ?? "-"}, label ${sid.label ?? "-"}`)))),
    found.length > listed.length && notice(`These are the first ${listed.length}.`));
}

// Enter takes the first result, and the arrow keys walk through them.
function onSearchKey(event) {
  const stops = [byId("search"), ...findAll("#results a")];
  const position = stops.indexOf(event.target);
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  if (position === 0 && event.key === "Enter") stops[1]?.click();
  else if (position >= 0 && step) stops[position + step]?.focus();
  else return;
  event.preventDefault();
}
