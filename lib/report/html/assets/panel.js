// What is chosen, and the panel beside the topology that tells of it.

const MOST_ROUTERS_LISTED = 50;

let chosenRouter = null;

// The address names the choice, so that it can be passed on. A sandboxed frame may forbid that.
function remember(kind, name) {
  try {
    history.replaceState(null, "", kind ? `#${kind}=${encodeURIComponent(name)}` : "#");
  } catch {
    // The page works without.
  }
}

function clearChoice() {
  chosenRouter = null;
  clearMarks();
  for (const row of findAll("tr.chosen")) row.classList.remove("chosen");
  byId("labels").replaceChildren();
  byId("panel").replaceChildren();
  byId("overview").hidden = false;
}

function closePanel() {
  if (!byId("overview").hidden) return;
  if (byId("panel").contains(document.activeElement)) map.focus({preventScroll: true});
  byId("search").value = "";
  clearChoice();
  remember(null);
}

function showPanel(title, ...children) {
  const head = html("div", {class: "title"}, html("h3", {}, title), button("Close", closePanel));
  byId("overview").hidden = true;
  fill(byId("panel"), {}, [head, children]);
  byId("panel").parentNode.scrollTop = 0;
}

function onChoiceClick(event) {
  const choice = event.target.closest("[data-router], [data-failure]")?.dataset;
  if (!choice) return;
  event.preventDefault();
  if (choice.router) chooseRouter(Number(choice.router));
  else chooseFailure(Number(choice.failure));
  map.focus({preventScroll: true});
  document.querySelector(".stage").scrollIntoView({block: "nearest"});
}

function recallChoice() {
  const wanted = new URLSearchParams(location.hash.slice(1));
  const router = data.routers.findIndex(({name}) => name === wanted.get("router"));
  const failure = data.failures.findIndex(({name}) => name === wanted.get("failure"));
  if (router >= 0) chooseRouter(router);
  else if (failure >= 0) chooseFailure(failure);
  else return;
  byId("topology").scrollIntoView();
}

function startPanel() {
  addWorstFailures();
  byId("search").addEventListener("input", search);
  byId("topology").addEventListener("keydown", onSearchKey);
  document.addEventListener("click", onChoiceClick);
  addEventListener("hashchange", recallChoice);
  recallChoice();
}
