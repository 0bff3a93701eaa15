// The panel for a failure: what it loses, and how to see that for oneself.

const failureRow = (number) => document.querySelector(`tr [data-failure="${number}"]`).closest("tr");

function describeHarm({name, problem, loss, from, to, algorithm}) {
  const isPolicy = problem === "policy-down";
  const trace = command("trace", "--fail", name, "--from", data.routers[from].name,
    isPolicy ? "--policy" : "--to", to, ...(algorithm ? ["--algorithm", String(algorithm)] : []));
  return [html("h3", {}, `${problem}: ${loss}`),
    html("p", {}, "For example, from ", routerLink(from), isPolicy ? " by the policy " : " to ",
      html("bdi", {}, to), algorithmSuffix(algorithm), "."),
    notice(trace)];
}

function describeParted(parted) {
  const named = parted.slice(0, MOST_ROUTERS_LISTED).map((number, i) => [i > 0 && ", ", routerLink(number)]);
  return parted.length > 0 && [
    html("h3", {}, `${countText(parted.length, "router")} parted from the rest (dotted rings)`),
    html("p", {id: "parted"}, named, parted.length > named.length && ` and ${parted.length - named.length} more`)];
}

// Leads to another row of the same table, and keeps the focus for the next step.
function stepButton(id, text, row) {
  const step = button(text, () => {
    chooseFailure(Number(row.querySelector("[data-failure]").dataset.failure));
    (byId(id).disabled ? map : byId(id)).focus({preventScroll: true});
  });
  return Object.assign(step, {id, disabled: !row});
}

function chooseFailure(number) {
  const failure = data.failures[number];
  const parted = findParted(failure);
  const row = failureRow(number);
  clearChoice();
  markFailure(failure, parted);
  bringIntoView([...marked.keys()]);
  row.classList.add("chosen");
  showPanel(["If ", failure.kind === "srlg" ? "" : `${failure.kind} `, html("bdi", {}, failure.name), " fails"],
    html("p", {class: "controls"}, stepButton("previous-failure", "Previous", row.previousElementSibling),
      stepButton("next-failure", "Next", row.nextElementSibling)),
    html("p", {class: "muted"}, failure.links.length + drawnNodes(failure.routers).length > 0 && "It is crossed out. ",
      failure.links.length === 1 && describeLink(links[failure.links[0]])),
    describeHarm(failure), describeParted(parted));
  remember("failure", failure.name);
}

function addWorstFailures() {
  const worst = findAll("#failures [data-failure]").slice(0, 5);
  const items = worst.map((link) => {
    const {kind, problem, loss} = data.failures[link.dataset.failure];
    return html("li", {}, link.cloneNode(true), html("span", {class: "muted"}, kind),
      html("small", {}, `${problem}: ${loss}`));
  });
  if (items.length)
    byId("overview").append(html("h3", {}, "Worst failures"), html("ul", {class: "choices"}, items));
}
