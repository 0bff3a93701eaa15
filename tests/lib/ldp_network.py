"""network.py's description of a network, with LDP.

    link A B ldp=true            at both ends; ldp=true/false at one
    router A prefer_sr=true      also sr_to_ldp=false, ldp_to_sr=false and receive=false
"""
import sys

import network


class Router(network.Router):
    def __init__(self, name, number, prefer_sr=None, sr_to_ldp=True, ldp_to_sr=True, receive=True,
                 **settings):
        super().__init__(name, number, **settings)
        self.ldp_interfaces, self.prefer_sr = [], prefer_sr
        if not (sr_to_ldp and ldp_to_sr):
            self.routing["srkit-extensions:ldp-interworking"] = {
                "sr-to-ldp": sr_to_ldp, "ldp-to-sr": ldp_to_sr}
        for spec, body in () if receive else self.instances.items():
            body[f"ietf-{spec[:4]}-sr-mpls:segment-routing"]["bindings"] = {"receive": False}

    def add_link_end(self, addresses, ldp=False, **settings):
        name = super().add_link_end(addresses, **settings)
        if ldp:
            self.ldp_interfaces.append({"name": name, "address-families": {"ipv4": {}}})
        return name

    def data(self):
        data = super().data()
        protocols = data["ietf-routing:routing"]["control-plane-protocols"]["control-plane-protocol"]
        for protocol in protocols if self.prefer_sr is not None else ():
            protocol["srkit-extensions:prefer-sr"] = self.prefer_sr
        if self.ldp_interfaces:
            protocols.append({"type": "ietf-mpls-ldp:mpls-ldp", "name": "ldp", "ietf-mpls-ldp:mpls-ldp": {
                "discovery": {"interfaces": {"interface": self.ldp_interfaces}}}})
        return data


network.Router = Router

if __name__ == "__main__":
    network.parse(sys.stdin.read()).write(sys.argv[1])
