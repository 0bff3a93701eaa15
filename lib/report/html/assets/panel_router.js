// The panel for a router: its findings, blocks, coverage, SIDs and links.

const MOST_PANEL_ROWS = 200;

function findingCounts(router) {
  return ["error", "warning", "note"].filter((severity) => router[severity])
    .map((severity) => ({severity, text: countText(router[severity], severity)}));
}

function describeFacts(router) {
  const facts = [
    ["File", router.file],
    ["Platform", router.platform],
    ["SRGB", router.srgb ?? "none"],
    ["SRLB", router.srlb],
    ["SR", router.withoutSr && "not running"],
    ["Changes", router.changeCount && countText(router.changeCount, "label entry", "label entries")],
  ];
  return html("dl", {}, facts.filter(([, value]) => value)
    .map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]));
}

function describeFindings(number) {
  const counts = findingCounts(data.routers[number]);
  return counts.length > 0 && html("p", {class: "controls"},
    counts.map(({severity, text}) => html("span", {class: `badge ${severity}`}, text)),
    button("Show findings", () => showFindingsOf(number)));
}

const COVERAGE_PARTS = [
  ["tiLfa", "TI-LFA backup"],
  ["lfa", "LFA or remote LFA backup"],
  ["ecmp", "another equal-cost next hop"],
  ["unprotected", "no repair found"],
  ["disabled", "fast reroute is off"],
  ["cutOff", "no other path exists"],
];

function describeCoverage({name, coverage, fromDump}) {
  const title = html("h3", {}, "TI-LFA coverage");
  if (!coverage) return [title, notice("Not on this page: ", command("protect", "--router", name))];
  const parts = COVERAGE_PARTS.filter(([key]) => coverage[key]);
  const all = parts.reduce((sum, [key]) => sum + coverage[key], 0);
  if (!all) return [title, html("p", {class: "muted"}, "It has no next hop to protect.")];
  const deepest = coverage.deepest < 0 ? "" : `; at most ${countText(coverage.deepest, "label")}`;
  return [title, html("div", {id: "coverage"},
    html("p", {}, html("strong", {}, coverage.share), ` of ${countText(all, "next hop")}${deepest}`),
    html("progress", {max: all, value: coverage.tiLfa + coverage.lfa + coverage.ecmp}),
    html("dl", {}, parts.map(([key, text]) =>
      [html("dt", {class: "number"}, numberText(coverage[key])), html("dd", {}, text)])),
    fromDump && notice("A dump does not show where TI-LFA is on, so it is taken to be everywhere."))];
}

function describeSids({name, sids, sidCount}) {
  const rows = sids.slice(0, MOST_PANEL_ROWS).map((sid) => {
    const remarks = [sid.type !== "prefix" && sid.type, !sid.advertised && "not advertised"];
    return tableRow([[sidName(sid), html("small", {}, remarks.filter(Boolean).join(", "))],
      sid.index ?? "-", sid.label ?? "-"]);
  });
  return [html("h3", {}, "SIDs"),
    rows.length ? fill(table(["For", "Index", "Label"], rows), {id: "sids"}, [])
      : html("p", {class: "muted"}, "It has none."),
    rows.length < sidCount &&
      notice(`${numberText(sidCount - rows.length)} more: `, command("sids", "--router", name))];
}

function describeLinks(number) {
  const all = nodes.get(number)?.links ?? [];
  const rows = all.slice(0, MOST_PANEL_ROWS).map((link) => {
    const far = farEnd(link, number);
    return tableRow([link.from === number ? link.near : link.far,
      [data.routers[far] ? routerLink(far) : "LAN", html("small", {}, link.metrics ?? "no adjacency")]],
    link.metrics ? "" : "error");
  });
  const isComplete = data.isDrawnWhole && rows.length === all.length;
  return [html("h3", {}, "Links"),
    rows.length > 0 && table(["Interface", "Neighbour"], rows),
    isComplete ? !rows.length && html("p", {class: "muted"}, "None was found.")
      : notice("For all of them: ", command("topology", "--router", data.routers[number].name))];
}

function chooseRouter(number, {keepsView = false} = {}) {
  const router = data.routers[number];
  clearChoice();
  chosenRouter = number;
  markRouter(number);
  if (!keepsView) bringIntoView(drawnNodes([number]));
  showPanel(router.name,
    router.unread && html("p", {class: "notice warning"}, "Its file could not be read in full."),
    describeFindings(number), describeFacts(router), describeCoverage(router), describeSids(router),
    describeLinks(number));
  showLabels(number);
  remember("router", router.name);
}

// Those with errors come first, then those with warnings.
function chooseNextRouter(step) {
  const rank = (number) => (data.routers[number].error ? 0 : data.routers[number].warning ? 1 : 2);
  const order = [...data.routers.keys()].sort((a, b) => rank(a) - rank(b));
  const position = chosenRouter === null ? Math.min(step, 0) : order.indexOf(chosenRouter) + step;
  chooseRouter(order.at(position % order.length));
}
