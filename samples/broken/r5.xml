<interfaces xmlns="urn:ietf:params:xml:ns:yang:ietf-interfaces">
  <interface>
    <name>lo</name>
    <description>Router ID and node SID</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:softwareLoopback</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>192.0.2.5</ip>
        <prefix-length>32</prefix-length>
      </address>
    </ipv4>
  </interface>
  <interface>
    <name>eth1</name>
    <description>To r1 eth2</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.8</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
  </interface>
  <interface>
    <name>eth2</name>
    <description>To r4 eth1</description>
    <type xmlns:ianaift="urn:ietf:params:xml:ns:yang:iana-if-type">ianaift:ethernetCsmacd</type>
    <ipv4 xmlns="urn:ietf:params:xml:ns:yang:ietf-ip">
      <address>
        <ip>198.51.100.7</ip>
        <prefix-length>31</prefix-length>
      </address>
    </ipv4>
  </interface>
</interfaces>
<routing xmlns="urn:ietf:params:xml:ns:yang:ietf-routing">
  <router-id>192.0.2.5</router-id>
  <control-plane-protocols>
    <control-plane-protocol>
      <type xmlns:isis="urn:ietf:params:xml:ns:yang:ietf-isis">isis:isis</type>
      <name>core</name>
      <isis xmlns="urn:ietf:params:xml:ns:yang:ietf-isis">
        <level-type>level-2</level-type>
        <system-id>0000.0000.0005</system-id>
        <area-address>49.0001</area-address>
        <metric-type>
          <value>wide-only</value>
        </metric-type>
        <interfaces>
          <interface>
            <name>lo</name>
            <passive>true</passive>
          </interface>
          <interface>
            <name>eth1</name>
            <interface-type>point-to-point</interface-type>
          </interface>
          <interface>
            <name>eth2</name>
            <interface-type>point-to-point</interface-type>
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
            <prefix>192.0.2.5/32</prefix>
            <algorithm xmlns:sr-cmn="urn:ietf:params:xml:ns:yang:ietf-segment-routing-common">sr-cmn:prefix-sid-algorithm-shortest-path</algorithm>
            <value-type>index</value-type>
            <start-sid>5</start-sid>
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
          <upper-bound>16999</upper-bound>
        </srlb>
      </srlb>
    </sr-mpls>
  </segment-routing>
</routing>
