"""The topology: its layout, the ways to move in it, and what choosing a router or a failure shows."""
import itertools
import math
import re
import subprocess

from selenium.webdriver import ActionChains, Keys

from browser import PageTest, program
from networks import described, faulty, generated, report, srkit, table

SHAPES = ["mesh", "ring", "metro", "grid", "clos", "lan"]
BOX = "(({x, y, width, height}) => [x, y, width, height])(node.getBoundingClientRect())"


def overlap(a, b):
    return all(a[axis] + 1 < b[axis] + b[axis + 2] and b[axis] + 1 < a[axis] + a[axis + 2] for axis in (0, 1))


def shape_of(number):
    return f"#map [data-node='{number - 1}'] .shape"


class TopologyTest(PageTest):
    def view(self):
        return [float(part) for part in self.find("#map").get_dom_attribute("viewBox").split()]

    def title(self):
        return self.find("#panel .title h3").text

    def assert_labels_are(self, network, router):
        """Against the commands, which other tests hold to the RFCs and to FRRouting."""
        while self.shown("#labels button"):
            self.click("#labels button")
        rows = self.rows("#labels")
        columns = "in_label", "fec", "action", "out_label", "interface", "neighbor"
        self.assertEqual([[row[0], row[1].split(" (")[0], *row[3:7]] for row in rows],
                         [[row[name] for name in columns] for row in table("labels", "-r", router, network)])
        repairs = table("protect", "-r", router, network)
        self.assertTrue(repairs)
        self.assertEqual([[row[0], row[5], row[7].split()[0], row[8], row[9]] for row in rows if row[7] != "-"],
                         [[row["in_label"], row["primary"], row["protection"],
                           *([f"{row['interface']} {row['neighbor']}", row["stack"]]
                             if row["protection"] not in ("ecmp", "none") else "--")] for row in repairs])
        repaired = sum(row["protection"] != "none" for row in repairs)
        self.assertIn(f"{repaired * 1000 // len(repairs) / 10}% of {len(repairs):,} next hops",
                      self.find("#coverage").text)

    def test_sixty_routers_are_readable_in_every_shape_and_layout(self):
        program("dot")
        for shape, graphviz in itertools.product(SHAPES, (True, False)):
            with self.subTest(shape=shape, graphviz=graphviz):
                self.open(report(generated(shape, 60), graphviz=graphviz))
                self.assertIn(f"laid out by {'Graphviz' if graphviz else 'srkit'}.", self.find("footer").text)
                [frame], shapes = self.each("#map", BOX), self.each("#map .node:not(.lan) .shape", BOX)
                self.assertEqual(sum(overlap(frame, box) for box in shapes), 60)
                self.assertFalse([pair for pair in itertools.combinations(shapes, 2) if overlap(*pair)])
                self.assertGreaterEqual(len(self.shown("#map .node text")), 54)

    def test_the_built_in_layout_untangles_a_ring(self):
        self.open(report(generated("ring", 60), graphviz=False))
        points = dict(self.each("#map .node", f"[Number(node.dataset.node), {BOX.replace('node.', 'node.firstChild.')}]"))
        middle = [sum(box[axis] for box in points.values()) / 60 for axis in (0, 1)]
        order = sorted(points, key=lambda node: math.atan2(points[node][1] - middle[1], points[node][0] - middle[0]))
        self.assertIn({(b - a) % 60 for a, b in zip(order, order[1:])}, [{1}, {59}])

    def test_dot_fits_a_screen_in_every_shape(self):
        for shape in SHAPES:
            with self.subTest(shape=shape):
                picture = subprocess.run([program("dot"), "-Tsvg"], text=True, capture_output=True, check=True,
                                         input=srkit("topology", "--format", "dot", generated(shape, 60))).stdout
                width, height = (int(points) * 4 / 3 for points in
                                 re.search(r'width="(\d+)pt" height="(\d+)pt"', picture).groups())
                self.assertTrue(width <= 1920 and height <= 1080, (width, height))
                self.assertTrue(0.7 < width / height < 2.5, (width, height))
                scale = float(re.search(r"scale\(([\d.]+)", picture)[1])
                self.assertGreater(11 * scale * 4 / 3, 7, "a name's height in pixels")

    def test_faults_are_marked_by_shape(self):
        self.open(report(faulty("metro", 60)))
        marked = self.each("#map .node.error", "node.textContent")
        self.assertLessEqual({"r000012", "r000023", "r000041"}, set(marked))
        self.assertNotIn("r000007", marked)
        self.assertEqual(len(self.each("#map .node.error .sign", "1")), len(marked))
        self.assertEqual(len(self.each("#map .links .down", "1")), 1)

    def test_a_click_on_a_router_shows_its_sids_labels_and_coverage(self):
        for graphviz, number in (True, 3), (False, 55):
            network, name = faulty("metro", 60), f"r{number:06}"
            self.open(report(network, graphviz=graphviz))
            self.click(shape_of(number))
            self.assertEqual(self.title(), name)
            self.assertEqual(self.rows("#sids"),
                             [[f"172.16.0.{number}/32", str(number), "16003" if number == 3 else "20055"]])
            self.assert_labels_are(network, name)
        self.find("#labels input").send_keys("172.16.0.7/32")
        self.assertEqual({row[0] for row in self.rows("#labels")}, {"20007"})

    def test_labels_of_every_kind_survive_the_packing(self):
        network = described("kinds", """
            router a index6=101
            router b hop=explicit-null index6=102
            router c srgb=100-149,5000-5999 hop=no-php index6=103
            router n sr=false
            link a b tilfa=true
            link a b tilfa=true
            link a c tilfa=node
            link b c tilfa=true
            link c d tilfa=true
            link a n
            link n e
            sid d 198.51.100.1/32 40 range=1
            sid d 198.51.100.2/32 70 algorithm=1
            map a 192.0.2.4/32 60
            adj a eth2 15100 protected""")
        self.open(report(network), "#router=a")
        self.assert_labels_are(network, "a")
        self.assertTrue(self.shown("#labels tr.error"))

    def test_zoom_and_pan(self):
        self.open(report(faulty("metro", 60)))
        whole = self.view()
        self.click("#zoom-in")
        self.assertAlmostEqual(self.view()[2], whole[2] / 1.5, places=3)
        self.click("#zoom-fit")
        self.assertEqual(self.view(), whole)
        self.click("#zoom-in")
        shape = self.find(shape_of(1))
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", self.find("#map"))
        before = shape.rect
        ActionChains(self.driver, duration=0).drag_and_drop_by_offset(self.find("#map"), 60, -40).perform()
        self.settle()
        self.assertAlmostEqual(shape.rect["x"] - before["x"], 60, delta=1)
        self.assertAlmostEqual(shape.rect["y"] - before["y"], -40, delta=1)
        self.assertEqual(self.shown("#panel *"), [])
        left = self.view()[0]
        self.press(Keys.ARROW_RIGHT)
        self.assertGreater(self.view()[0], left)
        self.press("0", "+", "+", "-")
        self.assertAlmostEqual(self.view()[2], whole[2] / 1.5, places=3)

    def test_the_keyboard_is_enough(self):
        self.open(report(faulty("metro", 60)))
        for query, name in ("r000017", "r000017"), ("172.16.0.9", "r000009"), ("4100", "r000012"), ("16033", "r000033"):
            self.press("/", query, Keys.ENTER)
            self.assertEqual(self.title(), name)
        self.press("/", "r00005")
        self.assertEqual((self.title(), len(self.each("#map .tags circle", "1"))), ("10 routers found", 10))
        self.press(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER)
        self.assertEqual(self.title(), "r000051")
        self.assertTrue(self.driver.current_url.endswith("#router=r000051"))
        self.press(Keys.ESCAPE)
        worst = self.shown("#overview [data-router]")
        self.press("n", "n", "n", "p")
        self.assertEqual(self.title(), worst[1])

    def test_choosing_a_failure_marks_it(self):
        network = described("spur", "link a b\nlink b c\nlink c a\nlink c d\nlink d e")
        self.open(report(network))
        self.assertEqual([[row[0], row[2], row[3].split()[0]] for row in self.rows("#failures")],
                         [[row["failure"], row["problem"], row["pairs"]] for row in table("survive", network)])
        self.click_text("#failures", "c:eth2")
        self.assertEqual(self.title(), "If link c:eth2 fails")
        self.assertIn("cut-off: 12 pairs", self.find("#panel").text)
        self.assertEqual(self.shown("#parted a"), ["d", "e"])
        [cross], [c], [d] = (self.each(each, BOX) for each in ("#map .tags .failed circle", shape_of(3), shape_of(4)))
        for axis in 0, 1:
            middle = [box[axis] + box[axis + 2] / 2 for box in (cross, c, d)]
            self.assertAlmostEqual(middle[0], (middle[1] + middle[2]) / 2, delta=2)
        self.click("#next-failure")
        self.assertEqual(self.title().split()[2], self.rows("#failures")[1][0])
        self.click("#failures [data-failure='%d']" % [row[0] for row in self.rows("#failures")].index("d"))
        self.assertEqual((self.title(), len(self.each("#map .marks .failed", "1"))), ("If router d fails", 2))

    def test_a_thousand_routers(self):
        network = faulty("metro", 1000)
        page = report(network)
        self.assertLess(page.stat().st_size, 5 << 20)
        self.open(page)
        self.assertEqual(len(self.each("#map .node", "1")), 1000)
        self.assertLess(len(self.each("*", "1")), 30000)
        self.assertLess(len(self.shown("#map .node text")), 40)
        whole = self.view()
        self.press("/", "r000777", Keys.ENTER)
        self.assertLess(self.view()[2], whole[2] / 2)
        self.assertIn("r000777", self.shown("#map .node text"))
        self.assertGreater(len(self.shown("#map .node text")), 500)
        self.assertEqual(len(self.rows("#labels")), 200)
        self.assert_labels_are(network, "r000777")
        self.assertNotIn("This leaves out", self.find("#failures").text)
        self.click("#failures [data-failure]")
        self.assertTrue(self.shown("#map .tags .failed"))
