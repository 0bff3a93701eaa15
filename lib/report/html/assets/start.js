function onPageKey(event) {
  if (event.key === "Escape" && !event.target.matches("#labels input, #findings *, #index")) {
    closePanel();
  } else if (event.key === "/" && !event.target.matches("[type=search]") && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    byId("search").focus();
    byId("search").select();
  }
}

// A link to a rule leads into a folded part.
function onRuleClick(event) {
  if (event.target.closest("[href^='#rule-']")) byId("rules").open = true;
}

function start() {
  document.body.classList.add("scripted");
  startFindings();
  startSrgb();
  startMapNodes();
  startMapView();
  startPanel();
  document.addEventListener("keydown", onPageKey);
  document.addEventListener("click", onRuleClick);
}

addEventListener("DOMContentLoaded", start);
