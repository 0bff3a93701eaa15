"""Writes a first corpus for each fuzz target into the directory named."""
import json
import pathlib
import re
import subprocess
import sys
import tempfile

import dump_forms
import packets
from network import parse, to_xml

ROOT = pathlib.Path(__file__).parents[2]
NETWORKS = [
    """defaults level=12 mt=true
    router a index6=3 hop=explicit-null
    link a b c ipv6=true tilfa=node group=1 protection=dual
    adj a eth0 7 absolute=false neighbor=0000.0000.0002
    map b 192.0.2.1/32 2 range=3
    local a 10.1.0.0/24 5 range=2""",
    """defaults igp=ospf
    router a ospf_area=1 srgb=100-199,300-399
    link a b area=1
    link b c
    adj b eth1 15001
    sid c 192.0.2.1/32 16004 absolute""",
    """router a igp=isis+ospf own_srgb=none+20000-20099
    router b igp=none
    map b 2001:db8::/64 1 range=4""",
]

documents = [(ROOT / "samples/draft/r1.xml").read_text()]
networks = list(documents)
for description in NETWORKS:
    routers = [router.data() for router in parse(description).routers.values()]
    as_json = [json.dumps(data, separators=(",", ":")) for data in routers]
    as_xml = ["".join(line.strip() for line in to_xml(data).splitlines()) for data in routers]
    networks += ["\f".join(as_json), "\f".join(as_xml)]
    documents += [as_json[0], as_xml[0], '{"ietf-restconf:data":%s,"@":{"x:operation":"merge"}}' % as_json[1]]
for sample in sorted((ROOT / "samples").iterdir()):
    configs = [path.read_text() for path in sorted(sample.glob("*.cfg"))]
    networks += configs + ["\f".join(configs[:3])] * bool(configs)
documents += [
    '<?xml version="1.0" encoding="ISO-8859-1"?><rpc-reply><data><a b="c"><![CDATA[x]]></a></data></rpc-reply>]]>]]>',
    "<rpc><edit-config><target/><config><a/></config></edit-config><rpc-error><error-tag>x</error-tag></rpc-error></rpc>",
    "== NOTE: '\\\\' line wrapping per RFC 8792 ==\n\n<a>b\\\r\n  \\c</a>", '{"a":"b\\\n c\\u00e9",\n"@a":{"default":true},"d":[[1.5e3],null]}']

platforms = re.findall(r"X\((\w\w+)\)", (ROOT / "lib/platform/platforms.h").read_text())
seeds = [(number, path.read_text()) for number, name in enumerate(platforms)
         for path in [*ROOT.glob(f"tests/fuzz/seeds/{name}*"), *ROOT.glob(f"samples/{name}/*.cfg")]]
networks += [text for _, text in seeds]

dumps = {form: [dump_forms.text(form)] for form in dump_forms.TEXTS}
with tempfile.TemporaryDirectory() as configs:
    subprocess.run([sys.executable, ROOT / "tests/lib/network.py", configs], text=True, check=True,
                   input="router a index6=3\nlink a b ipv6=true\nlink a b c")
    for platform in "eos", "frr":
        dumps[f"{platform}-isis"] = [
            subprocess.check_output([sys.executable, "-B", ROOT / "tests/lib/lsdb.py", platform, configs], text=True)]
dumps["iosxr-isis"].append((ROOT / "tests/fuzz/seeds/dump-iosxr.txt").read_text())
dumps["ietf-isis"] = [(ROOT / "tests/fuzz/seeds/dump-ietf.json").read_text()]

corpora = {**{f"dump-{form}": texts for form, texts in dumps.items()}, "dump": sum(dumps.values(), []),
           "config": [chr(number) + text for number, text in seeds],
           "unfolding": documents, "positions": documents, "unwrapping": documents, "check": networks,
           "links": [(ROOT / "tests/formats/1/links.txt").read_text()],
           "project": [(ROOT / "tests/formats/1/.srkit.json").read_text()]}
for target, texts in corpora.items():
    directory = pathlib.Path(sys.argv[1], target)
    directory.mkdir(parents=True, exist_ok=True)
    for number, text in enumerate(texts):
        (directory / f"seed{number}").write_text(text)

# A first byte of 0x83 is one LSP, and of 0 one LSA, whose checksums are not looked at.
attributes = [packets.tlv(3, bytes(4)), packets.tlv(9, b"\x4e\0\0\0"), packets.tlv(34, bytes(8))]
flexible = packets.router_lsp(
    1, packets.neighbor(2, 5, *attributes, packets.tlv(16, b"\1\0\x10", *attributes), mt=2),
    packets.prefix("2001:db8::/64", packets.prefix_sid(1), mt=2), packets.tlv(138, bytes(20)),
    algorithms=(0, 128), subs=[packets.tlv(26, b"\x80\1\0\x80", packets.tlv(1, bytes(8)))])
update = packets.update(*dump_forms.lsas())
binaries = [*(capture() for capture in dump_forms.CAPTURES.values()), flexible, *dump_forms.lsps(), *dump_forms.lsas(),
            packets.pcapng([packets.ethernet(packets.ipv4(b"\0\0\0\xfe" + flexible, 47), b"\x81\0\0\1")]),
            packets.capture(packets.ipv4(update[:200], more=True), packets.ipv4(update[200:], start=200))]
directory = pathlib.Path(sys.argv[1], "capture")
directory.mkdir(parents=True, exist_ok=True)
for number, data in enumerate(binaries):
    (directory / f"seed{number}").write_bytes(data)
