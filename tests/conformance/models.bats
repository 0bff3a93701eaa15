#!/usr/bin/env bats
# Public data in OpenConfig and in IOS XR's models. Most of it is a part of a router.

load ../helpers
load score

MODELS=$SHARED/cases/models

said() {
    srkit convert --force --format json "$MODELS/$1" 2>/dev/null | jq -r ".. | objects | $2 | values" | paste -sd ' '
}

@test "every file is read without an error, and no node of it is unknown" {
    local file count=0
    for file in "$MODELS"/*/*.{json,xml}; do
        [[ $file != */source.json ]] || continue
        same "$(query 'select(.severity == "error" or (.message | endswith("was not read"))) | .message' "$file")" ""
        count=$((count + 1))
    done
    ((count >= 13))
}

@test "XML and JSON of one configuration mean the same" {
    local file
    for file in "$MODELS"/*ydk*/config.xml; do
        alike "$(srkit convert --force --format json "$file")" "$(srkit convert --force --format json "${file%.xml}.json")"
    done
}

@test "blocks, mappings and switches have the files' values" {
    same "$(said openconfig-featureprofiles/config.json '.["lower-bound"], .["upper-bound"]')" "400000 465000"
    same "$(said xr-isis-cfg-xrdocs/config.xml '.srgb | arrays[] | .[]')" "17000 19000"
    same "$(said xr-ms-cfg-ydk-mappings/config.xml '.["start-sid"]')" "4041 5041"
    same "$(said xr-isis-cfg-ydk-ipv4/config.xml '.["ietf-isis-sr-mpls:segment-routing"].enabled')" true
}

@test "EOS's default blocks do not count while SR is off" {
    findings_are "" "$MODELS/openconfig-eos-gnmic/get.json"
    same "$(said openconfig-eos-gnmic/get.json '.["lower-bound"]')" ""
}

@test "the two parts of an NSO export, joined, advertise the loopback's SID" {
    python - "$MODELS/xr-um-ospf-nso" >joined.xml <<'END'
import sys
first, second = (open(f"{sys.argv[1]}/{name}.xml").read() for name in ("interfaces", "ospf"))
print(first.replace("<config>", "<config>" + second.split("<config>")[1].split("</config>")[0]))
END
    same "$(srkit sids --format tsv joined.xml | columns router,prefix,index,advertised)" "dist-rtr01 10.0.0.1/32 1 yes"
}
