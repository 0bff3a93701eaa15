// The chosen router's label table, with the repair of each next hop. See packed_table.h.

const LABEL_COLUMNS = ["In label", "FEC", "Type", "Action", "Out label", "Interface", "Neighbour",
  "Protection", "Backup", "Backup stack"];
const ROWS_AT_ONCE = 200;

let fecs = null;

function unpackStack(labels, index) {
  const isIndexed = (label, depth) => depth === labels.length - 1 && label !== "ldp";
  return labels.map((label, depth) => (isIndexed(label, depth) ? label + index : label)).join("/");
}

function unpackEntry([type, name, algorithm, index], [label, flags, ...numbers], {words, hops}) {
  const chosen = numbers.map((number) => hops[number]);
  return chosen.map(([action, out, port, neighbor, protection, problem, backupPort, backupNeighbor, stack]) => ({
    tone: words[action] === "drop" ? "error" : words[problem] && words[problem] !== "disabled" ? "warning" : "",
    cells: [
      String(label + index),
      name + algorithmSuffix(algorithm),
      type + (words[flags] ? ` (${words[flags]})` : ""),
      words[action],
      unpackStack(out, index),
      words[port],
      words[neighbor],
      (words[protection] ?? "") + (words[problem] ? ` (${words[problem]})` : ""),
      stack ? `${words[backupPort]} ${words[backupNeighbor]}` : "",
      stack ? unpackStack(stack, index) : "",
    ],
  }));
}

// A list of rows for each entry.
function unpackTable(number) {
  const packed = readJson(`table-${number}`);
  const unpacked = [];
  let fec = 0;
  fecs ??= readJson("fecs");
  for (const code of packed.entries) {
    if (code < 0) fec = -code - 1;
    else unpacked.push(unpackEntry(fecs[fec++], packed.patterns[code], packed));
  }
  return unpacked;
}

// Rows are made as they are asked for: a table may have tens of thousands.
function labelBrowser(title, rows) {
  const filter = html("input", {type: "search", "aria-label": "Filter the labels", placeholder: "Filter by any text"});
  const status = html("p", {"aria-live": "polite"});
  const grid = table(LABEL_COLUMNS, []);
  const body = grid.tBodies[0];
  let matching = rows;
  const more = button("Show more", () => addRows(5 * ROWS_AT_ONCE));

  function addRows(count) {
    const next = matching.slice(body.rows.length, body.rows.length + count);
    body.append(...next.map(({cells, tone}) => tableRow(cells.map((cell) => cell || "-"), tone)));
    more.hidden = body.rows.length === matching.length;
    status.textContent = `${numberText(body.rows.length)} of ${countText(matching.length, "row")}` +
      (matching.length < rows.length ? ` that match; ${numberText(rows.length)} in all` : "");
  }

  filter.addEventListener("input", () => {
    const words = filter.value.toLowerCase().split(/\s+/);
    matching = rows.filter(({cells}) => hasAll(cells.join(" ").toLowerCase(), words));
    body.replaceChildren();
    addRows(ROWS_AT_ONCE);
  });
  addRows(ROWS_AT_ONCE);
  return [html("div", {class: "heading"}, title, status, html("div", {class: "controls"}, more, filter)),
    html("div", {class: "scroll"}, grid)];
}

function describeLabels(number) {
  const {name, entryCount, coverage} = data.routers[number];
  const title = html("h3", {}, "Labels of ", html("bdi", {}, name));
  const whereAll = command("labels", "--router", name);
  if (!coverage) return [title, notice("They are not on this page. ", whereAll, " lists them.")];
  if (!entryCount) return [title, html("p", {class: "muted"}, "It has none.")];
  const entries = unpackTable(number);
  return [labelBrowser(title, entries.flat()),
    entries.length < entryCount && notice(`This page has room for ${numberText(entries.length)} of its ` +
      `${numberText(entryCount)} labels, any with a fault first. `, whereAll, " lists all.")];
}

function showLabels(number) {
  fill(byId("labels"), {}, describeLabels(number));
}
