<interfaces xmlns="urn:ietf:params:xml:ns:yang:ietf-interfaces">
  <interface>
    <name>Loopback0</name>
    <description>Router ID and node SIDs</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:softwareLoopback</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>192.0.2.2</ip>
        <prefix-length>32</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8::2</ip>
        <prefix-length>128</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/0</name>
    <description>To p1 HundredGigE0/0/0/0</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.1</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:1::b</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/1</name>
    <description>To p1 HundredGigE0/0/0/1</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.3</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:2::b</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/2</name>
    <description>To p4 ethernet-1/2.0</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.8</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:5::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/3</name>
    <description>To pe3 HundredGigE0/0/0/0</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.18</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:10::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
  <interface>
    <name>HundredGigE0/0/0/4</name>
    <description>To pe4 Ethernet1</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.22</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
    <ipv6 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>2001:db8:1:12::a</ip>
        <prefix-length>127</prefix-length>
      </address>
    </ipv6>
  </interface>
</interfaces>
<routing xmlns="urn:ietf:params:xml:ns:yang:ietf-routing">
  <router-id>192.0.2.2</router-id>
  <control-plane-protocols>
    <control-plane-protocol>
      <type xmlns:isis="urn:ietf:params:xml:ns:yang:ietf-isis">isis:isis</type>
      <name>core</name>
      <isis xmlns="urn:ietf:params:xml:ns:yang:ietf-isis">
        <level-type>level-2</level-type>
        <system-id>0000.0000.0002</system-id>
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
            <prefix>192.0.2.2/32</prefix>
            <algorithm xmlns:sr-cmn="urn:ietf:params:xml:ns:yang:ietf-segment-routing-common">sr-cmn:prefix-sid-algorithm-shortest-path</algorithm>
            <value-type>index</value-type>
            <start-sid>2</start-sid>
          </connected-prefix-sid>
          <connected-prefix-sid>
            <prefix>2001:db8::2/128</prefix>
            <algorithm xmlns:sr-cmn="urn:ietf:params:xml:ns:yang:ietf-segment-routing-common">sr-cmn:prefix-sid-algorithm-shortest-path</algorithm>
            <value-type>index</value-type>
            <start-sid>1002</start-sid>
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
