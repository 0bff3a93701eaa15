// Filters the findings, and folds a long list.

const FINDINGS_AT_FIRST = 10;

const findingItems = findAll("#findings .finding");
const findingFilters = byId("finding-filters");
const findingState = {router: null, showsAll: false};

function readFindingFilters() {
  const checked = (name) => findAll(`[name=${name}]:checked`, findingFilters);
  return {
    severities: checked("severity").map((box) => box.value),
    onlyNew: checked("new").length > 0,
    rule: findingFilters.querySelector("select").value,
    words: findingFilters.querySelector("[type=search]").value.toLowerCase().split(/\s+/),
  };
}

function findingMatches(item, {severities, onlyNew, rule, words}) {
  const facts = item.dataset;
  return severities.includes(facts.severity) && (!onlyNew || "new" in facts) &&
    (!rule || facts.rule === rule) &&
    (findingState.router === null || facts.routers.split(" ").includes(String(findingState.router))) &&
    hasAll(item.textContent.toLowerCase(), words);
}

function showFindingStatus(count) {
  const {router, showsAll} = findingState;
  const changing = (change) => () => {
    Object.assign(findingState, change);
    filterFindings();
  };
  byId("finding-status").replaceChildren();
  byId("more-findings").replaceChildren();
  if (count < findingItems.length || router !== null)
    fill(byId("finding-status"), {}, [
      html("span", {}, `${numberText(count)} of ${countText(findingItems.length, "finding")} on this page`,
        router !== null && [", for ", routerLink(router)]),
      button("Clear filters", () => {
        resetFindingFilters();
        filterFindings();
      })]);
  if (count > FINDINGS_AT_FIRST && !showsAll)
    byId("more-findings").append(button(`Show all ${numberText(count)}`, changing({showsAll: true})));
}

function filterFindings() {
  const filters = readFindingFilters();
  let count = 0;
  for (const item of findingItems) {
    item.hidden = !findingMatches(item, filters);
    if (!item.hidden) count++;
    item.classList.toggle("folded", count > FINDINGS_AT_FIRST && !findingState.showsAll);
  }
  showFindingStatus(count);
}

function resetFindingFilters() {
  findingState.router = null;
  for (const control of findAll("input, select", findingFilters)) {
    if (control.type === "checkbox") control.checked = control.defaultChecked;
    else control.value = "";
  }
}

function showFindingsOf(router) {
  resetFindingFilters();
  findingState.router = router;
  filterFindings();
  byId("findings").scrollIntoView();
  findingFilters.querySelector("[type=search]").focus({preventScroll: true});
}

function startFindings() {
  if (!findingFilters) return;
  const list = findingItems[0].parentNode;
  list.before(html("p", {id: "finding-status", class: "controls", "aria-live": "polite"}));
  list.after(html("p", {id: "more-findings"}));
  findingFilters.addEventListener("input", filterFindings);
  findingFilters.addEventListener("change", (event) => event.target.type === "search" || filterFindings());
  filterFindings();
}
