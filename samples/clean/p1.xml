<interfaces xmlns="urn:ietf:params:xml:ns:yang:ietf-interfaces">
  <interface>
    <name>Loopback0</name>
    <description>Router ID and node SIDs</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:softwareLoopback</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>192.0.2.1</ip>
        <prefix-length>32</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8::1</ip>
        <prefix-length>128</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/0</name>
    <description>To p2 HundredGigE0/0/0/0</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.0</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:1::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/1</name>
    <description>To p2 HundredGigE0/0/0/1</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.2</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:2::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/2</name>
    <description>To p3 Ethernet2</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.6</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:4::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/3</name>
    <description>To pe1 eth1</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.10</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:6::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/4</name>
    <description>To pe2 eth1</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.14</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:8::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
</interfaces>
<routing xmlns="urn:ietf:params:xml:ns:yang:ietf-routing">
  <router-id>192.0.2.1</router-id>
  <control-plane-protocols>
    <control-plane-protocol>
      <type xmlns:isis="urn:ietf:params:xml:ns:yang:ietf-isis">isis:isis</type>
      <name>core</name>
      <isis xmlns="urn:ietf:params:xml:ns:yang:ietf-isis">
        <level-type>level-2</level-type>
        <system-id>0000.0000.0001</system-id>
        <area-address>49.0001</area-address>
        <metric-type>
          <value>wide-only</value>
        </metric-type>
        <address-families>
          <address-family-list>
            <address-family>ipv4</address-family>
            <enabled>true</enabled>
          </address-family-list>
          <address-family-list>
            <address-family>ipv6</address-family>
            <enabled>true</enabled>
          </address-family-list>
        </address-families>
        <interfaces>
          <interface>
            <name>Loopback0</name>
            <passive>true</passive>
            <node-flag>true</node-flag>
          </interface>
          <interface>
            <name>HundredGigE0/0/0/0</name>
            <interface-type>point-to-point</interface-type>
            <metric>
              <value>10</value>
            </metric>
            <fast-reroute>
              <lfa>
                <ti-lfa xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
                  <enabled>true</enabled>
                  <selection-tie-breakers>
                    <node-protection>
                      <priority>10</priority>
                    </node-protection>
                  </selection-tie-breakers>
                </ti-lfa>
              </lfa>
            </fast-reroute>
            <segment-routing xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
              <adjacency-sid>
                <adj-sids>
                  <value>15001</value>
                  <value-type>absolute</value-type>
                </adj-sids>
              </adjacency-sid>
            </segment-routing>
          </interface>
          <interface>
            <name>HundredGigE0/0/0/1</name>
            <interface-type>point-to-point</interface-type>
            <metric>
              <value>10</value>
            </metric>
            <fast-reroute>
              <lfa>
                <ti-lfa xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
                  <enabled>true</enabled>
                  <selection-tie-breakers>
                    <node-protection>
                      <priority>10</priority>
                    </node-protection>
                  </selection-tie-breakers>
                </ti-lfa>
              </lfa>
            </fast-reroute>
            <segment-routing xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
              <adjacency-sid>
                <adj-sids>
                  <value>15002</value>
                  <value-type>absolute</value-type>
                </adj-sids>
              </adjacency-sid>
            </segment-routing>
          </interface>
          <interface>
            <name>HundredGigE0/0/0/2</name>
            <interface-type>point-to-point</interface-type>
            <metric>
              <value>10</value>
            </metric>
            <fast-reroute>
              <lfa>
                <ti-lfa xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
                  <enabled>true</enabled>
                  <selection-tie-breakers>
                    <node-protection>
                      <priority>10</priority>
                    </node-protection>
                  </selection-tie-breakers>
                </ti-lfa>
              </lfa>
            </fast-reroute>
          </interface>
          <interface>
            <name>HundredGigE0/0/0/3</name>
            <interface-type>point-to-point</interface-type>
            <metric>
              <value>100</value>
            </metric>
            <fast-reroute>
              <lfa>
                <ti-lfa xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
                  <enabled>true</enabled>
                  <selection-tie-breakers>
                    <node-protection>
                      <priority>10</priority>
                    </node-protection>
                  </selection-tie-breakers>
                </ti-lfa>
              </lfa>
            </fast-reroute>
          </interface>
          <interface>
            <name>HundredGigE0/0/0/4</name>
            <interface-type>point-to-point</interface-type>
            <metric>
              <value>100</value>
            </metric>
            <fast-reroute>
              <lfa>
                <ti-lfa xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
                  <enabled>true</enabled>
                  <selection-tie-breakers>
                    <node-protection>
                      <priority>10</priority>
                    </node-protection>
                  </selection-tie-breakers>
                </ti-lfa>
              </lfa>
            </fast-reroute>
          </interface>
        </interfaces>
        <segment-routing xmlns="urn:ietf:params:xml:ns:yang:ietf-isis-sr-mpls">
          <enabled>true</enabled>
        </segment-routing>
      </isis>
    </control-plane-protocol>
  </control-plane-protocols>
  <segment-routing xmlns="urn:ietf:params:xml:ns:yang:ietf-segment-routing">
    <sr-mpls xmlns="urn:ietf:params:xml:ns:yang:ietf-segment-routing-mpls">
      <bindings>
        <connected-prefix-sid-map>
          <connected-prefix-sid>
            <prefix>192.0.2.1/32</prefix>
            <algorithm xmlns:sr-cmn="urn:ietf:params:xml:ns:yang:ietf-segment-routing-common">sr-cmn:prefix-sid-algorithm-shortest-path</algorithm>
            <value-type>index</value-type>
            <start-sid>1</start-sid>
          </connected-prefix-sid>
          <connected-prefix-sid>
            <prefix>2001:db8::1/128</prefix>
            <algorithm xmlns:sr-cmn="urn:ietf:params:xml:ns:yang:ietf-segment-routing-common">sr-cmn:prefix-sid-algorithm-shortest-path</algorithm>
            <value-type>index</value-type>
            <start-sid>1001</start-sid>
          </connected-prefix-sid>
        </connected-prefix-sid-map>
      </bindings>
      <srgb>
        <srgb>
          <lower-bound>16000</lower-bound>
          <upper-bound>23999</upper-bound>
        </srgb>
      </srgb>
      <srlb>
        <srlb>
          <lower-bound>15000</lower-bound>
          <upper-bound>15999</upper-bound>
        </srlb>
      </srlb>
    </sr-mpls>
  </segment-routing>
</routing>
