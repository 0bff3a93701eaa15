// Tells who has an index, when its cell is pointed at or its number is typed.

const MOST_OWNERS = 4;

let shownIndex = NaN;

function describeIndexState(index) {
  const {clashing, outOfRange, used, smallestSrgb} = data.indexes;
  const has = (runs) => runs.some(([first, last]) => first <= index && index <= last);
  if (has(clashing)) return "clashes";
  if (has(outOfRange)) return "is out of a router's range";
  if (has(used)) return "is used";
  return smallestSrgb && index >= smallestSrgb ? "is past the smallest SRGB" : "is free";
}

function findOwners(index) {
  return data.routers.flatMap((router, number) =>
    router.sids.filter((sid) => !sid.local && sidCovers(sid, "index", index)).map((sid) => ({number, sid})));
}

function describeIndex(index) {
  const owners = findOwners(index);
  return [html("strong", {}, `Index ${index} ${describeIndexState(index)}`),
    owners.slice(0, MOST_OWNERS).map(({number, sid}, position) =>
      [position ? "; " : ": ", sidName(sid), " from ", routerLink(number)]),
    owners.length > MOST_OWNERS && `; and ${owners.length - MOST_OWNERS} more`];
}

const rowCells = (row) => findAll("i", row);

function cellOf(index) {
  const row = findAll("#cells [data-first]")
    .reverse().find((each) => Number(each.dataset.first) <= index);
  return row && rowCells(row)[index - Number(row.dataset.first)];
}

// Without a number, it shows the index in the search box.
function showIndex(index = Number(byId("index").value.trim().match(/^\d+$/)?.[0])) {
  if (Object.is(index, shownIndex)) return;
  shownIndex = index;
  document.querySelector("#cells .chosen")?.classList.remove("chosen");
  byId("index-owners").replaceChildren();
  if (Number.isNaN(index)) return;
  cellOf(index)?.classList.add("chosen");
  fill(byId("index-owners"), {}, describeIndex(index));
}

function indexAt({target}) {
  const row = target.parentNode;
  return target.matches("i") ? Number(row.dataset.first) + rowCells(row).indexOf(target) : undefined;
}

function startSrgb() {
  byId("index").addEventListener("input", () => showIndex());
  byId("cells")?.addEventListener("pointerover", (event) => showIndex(indexAt(event)));
  byId("cells")?.addEventListener("pointerleave", () => showIndex());
  byId("cells")?.addEventListener("click", (event) => {
    byId("index").value = indexAt(event) ?? "";
    showIndex();
  });
}
