"""Gives the routers of network.py route policies, and judges routes by them in the plainest way."""
import ipaddress


def protocol_settings(router, name, **settings):
    """Adds leaves of srkit-extensions to the control-plane-protocol entry of that name."""
    plain = router.data

    def data():
        document = plain()
        for entry in document["ietf-routing:routing"]["control-plane-protocols"]["control-plane-protocol"]:
            if entry["name"] == name:
                entry.update({f"srkit-extensions:{key}": value for key, value in settings.items()})
        return document
    router.data = data


def numbered(entries):
    return [{"index": index, **entry} for index, entry in enumerate(entries, 1)]


def random_policy(rng):
    """Its routes are 192.0.2.N/32, with tags 0 to 2."""
    terms = []
    for _ in range(rng.choice((0, 0, 1, 2))):
        term = {"action": rng.choice(("accept", "reject", "reject"))}
        if rng.random() < 0.7:
            term["prefix-range"] = numbered([{"prefix": f"192.0.2.{rng.choice((0, 2, 4, 6))}/31", "min-length": 32}])
        else:
            term["tag"] = [rng.randint(1, 2)]
        terms.append(term)
    return {"term": numbered(terms)} if terms else {}


def accepts(policy, prefix, tag):
    for term in policy.get("term", []):
        ranges = [ipaddress.ip_network(entry["prefix"]) for entry in term.get("prefix-range", [])]
        if tag in term.get("tag", [tag]) and all(ipaddress.ip_network(prefix).subnet_of(each) for each in ranges):
            return term["action"] == "accept"
    return True
