"""The findings, the SRGB, the changes, and the page in every guise."""
import json
import os

from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from browser import PageTest
from networks import ROOT, WORK, described, faulty, generated, report, srkit

FINDINGS = "#findings .finding"


def findings(*arguments):
    return json.loads(srkit("check", "--format", "json", *arguments))["findings"]


def luminance(colour):
    """As WCAG 2 defines it, for "rgb(R, G, B)"."""
    parts = [int(part) / 255 for part in colour[4:-1].split(",")]
    linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts]
    return sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), linear))


class SectionsTest(PageTest):
    def rules(self):
        return self.shown(FINDINGS, "node.dataset.rule")

    def test_filters(self):
        network = faulty("metro", 60)
        self.open(report(network))
        expected = findings(network)
        self.assertCountEqual(self.rules(), [finding["rule"] for finding in expected])
        self.click("#findings [value=error]")
        self.assertCountEqual(self.rules(), [each["rule"] for each in expected if each["severity"] != "error"])
        self.click_text("#findings", "Clear filters")
        Select(self.find("#findings select")).select_by_value("sid-collision")
        self.assertEqual(self.rules(), ["sid-collision"])
        self.assertEqual(set(self.shown(f"{FINDINGS} mark")), {"23"})
        self.click_text("#findings", "Clear filters")
        self.find("#findings [type=search]").send_keys("INDEX 4100")
        self.assertEqual(self.rules(), ["index-out-of-range"])
        self.click_text("#overview", "r000023")
        self.click_text("#panel", "Show findings")
        self.assertEqual(self.rules(), ["sid-collision"])

    def test_a_long_list_is_folded_but_printed_whole(self):
        names = " ".join(f"r{number}" for number in range(14))
        self.open(report(described("many", f"router {names} srlb=16000-16099\nlink {names}")))
        count = len(findings("many"))
        self.assertEqual((len(self.rules()), count > 10), (10, True))
        self.emulate("setEmulatedMedia", {"media": "print"}, {"media": ""})
        self.assertEqual((len(self.rules()), self.shown("button, input, select, nav")), (count, []))
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
        self.click("#more-findings button")
        self.assertEqual(len(self.rules()), count)

    def test_without_javascript(self):
        self.emulate("setScriptExecutionDisabled", {"value": True}, {"value": False})
        self.open(report(faulty("metro", 60)), settles=False)
        self.assertIn("prefix-sid index 4100", self.find("#findings").text)
        self.assertEqual(len(self.shown("#map .node text")), 60)
        self.assertTrue(self.shown("#failures tbody tr") and self.shown("#cells .clash"))
        self.assertEqual(self.shown("button, input, select"), [])

    def test_the_srgb(self):
        self.open(report(faulty("metro", 60)))
        states = self.each("#cells [data-first='0'] i", "node.className")
        self.assertEqual(states, [{0: "free", 12: "free", 23: "clash", 41: "free"}.get(index, "used")
                                  for index in range(50)])
        self.assertEqual(self.each("#cells [data-first='4100'] i", "node.className"), ["past"] + ["unusable"] * 49)
        self.click("#cells .clash")
        self.assertEqual(self.find("#index-owners").text,
                         "Index 23 clashes: 172.16.0.23/32 from r000023; 172.16.0.41/32 from r000041")
        self.click("#index")
        for index, state in ("3999", "is free"), ("4000", "is past the smallest SRGB"), ("7", "is used"):
            self.find("#index").send_keys(Keys.END, Keys.BACKSPACE * 4, index)
            self.assertIn(f"Index {index} {state}", self.find("#index-owners").text)
        self.find("#index-owners a").send_keys(Keys.ENTER)
        self.assertEqual(self.find("#panel h3").text, "r000007")

    def test_changes(self):
        clean, broken = generated("metro", 60), faulty("metro", 60)
        self.open(report("--base", clean, broken))
        self.assertIn("The change adds", self.find("h1").text)
        self.assertCountEqual(self.shown("#new-findings .finding", "node.dataset.rule"),
                              [finding["rule"] for finding in findings("--base", clean, broken)])
        self.click(".fecs summary")
        self.assertEqual(self.find(".fecs summary > code").text, "172.16.0.12/32")
        self.assertIn("16012", self.shown(".fecs [open] td")[1])
        self.click("#new-failures [data-failure]")
        self.assertTrue(self.shown("#map .tags .failed"))
        self.open(report("--base", broken, clean))
        self.assertEqual(self.find("h1").text, "The change adds no errors or warnings")
        self.assertEqual(len(self.each("#mended-findings .finding", "1")), len(findings(broken)))

    def test_names_stay_text(self):
        names = {"b": b"<img src=x onerror=alert(1)>", "c": b"\"'&amp;<!--<script>",
                 "d": "\u202egnp\x1b\n".encode(), "e": b"caf\xe9", "f": "שלום".encode()}
        shown = ["a", "<img src=x onerror=alert(1)>", "\"'&amp;<!--<script>", r"\u202egnp\x1b\n", r"caf\xe9", "שלום"]
        network = WORK / described("names", "router a b c d e f index=1\n" +
                                   "\n".join(f"link {a} {b} tilfa=true" for a, b in zip("abcde", "bcdef")))
        for old, new in names.items():
            os.rename(network / f"{old}.json", os.fsencode(network) + b"/" + new + b".json")
        (network / "a.json").write_text((network / "a.json").read_text().replace("eth0", "</script><b>"))
        self.open(report("names"))
        self.assertCountEqual(self.each("#map .node text", "node.textContent"), shown)
        self.find("#map").send_keys("0")
        chosen = []
        for _ in shown:
            self.press("n")
            chosen += self.each("#panel .title h3", "node.textContent")
        self.assertCountEqual(chosen, shown)
        self.press("/", "a", Keys.ENTER)
        self.assertIn("</script><b>", self.find("#panel").text)
        self.assertEqual(self.each("img, script:not([type]), main b:not(.ruler b)", "node.outerHTML"), [])

    def test_dumps_and_syntax_errors(self):
        self.open(report(ROOT / "samples/live"))
        self.find("#map").send_keys("n")
        self.assertIn("taken to be everywhere", self.find("#coverage").text)
        self.assertTrue(self.rows("#labels"))
        (WORK / described("cut", "link a b\nlink b c") / "c.json").write_text('{"ietf-routing:routing": {,}}')
        self.open(report("cut"))
        self.assertIn("1 router could not be read in full", self.find("h1").text)
        self.click("#map .node.error .shape")
        self.assertIn("could not be read in full", self.find("#panel").text)

    def test_text_has_contrast_in_light_and_dark(self):
        ground = """(function behind(each) {
            const colour = getComputedStyle(each).backgroundColor;
            return colour.startsWith("rgba") ? behind(each.parentNode) : colour;
        })(node)"""
        self.open(report("--base", generated("metro", 60), faulty("metro", 60)), "#router=r000041")
        for scheme in "light", "dark":
            self.emulate("setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]},
                         {"features": []})
            self.assertEqual(luminance(self.each("body", ground)[0]) < 0.1, scheme == "dark")
            colours = self.each("main :is(h1, p, a, dt, th, td, small, mark, strong, .badge, .line)",
                                f"getComputedStyle(node).color + '|' + {ground}")
            for pair in set(colours):
                dark, light = sorted(map(luminance, pair.split("|")))
                self.assertGreaterEqual((light + 0.05) / (dark + 0.05), 4.5, (scheme, pair))

    def test_a_phone_needs_no_sideways_scrolling(self):
        self.resize(390, 800)
        self.open(report("--base", generated("metro", 60), faulty("metro", 60)), "#router=r000041")
        self.assertLessEqual(self.each("html", "node.scrollWidth")[0], 390)

    def test_the_policy_lets_nothing_else_load_or_run(self):
        self.open(report(generated("ring", 60)))
        self.driver.execute_script("""document.body.append(
            Object.assign(document.createElement("script"), {text: "document.title = 'ran'"}))""")
        self.settle()
        self.assertNotEqual(self.driver.title, "ran")
        self.assertIn("Content Security Policy", self.driver.get_log("browser")[0]["message"])
