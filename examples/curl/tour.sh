#!/bin/sh
# Reads, tries an edit, makes it under If-Match, and replays the event that it caused. It needs curl 7.84 or later.
#
#   YANGWAY_PASSWORD=… sh examples/curl/tour.sh
set -eu

url=${YANGWAY_URL:-https://localhost:8443}
: "${YANGWAY_PASSWORD:?Set it to the password of ${YANGWAY_USER:-admin}}"
interface=$url/restconf/data/example-network:network/interface=tour0

# The login goes in by standard input, as other users of this machine can read a command line.
api() {
  printf '%s:%s\n' "${YANGWAY_USER:-admin}" "$YANGWAY_PASSWORD" | sed 's/[\\"]/\\&/g; s/.*/user = "&"/' |
    curl --config - --silent --show-error --fail-with-body --cacert "${YANGWAY_CA:-certs/ca.pem}" \
      --header 'Content-Type: application/yang-data+json' "$@"
}
now() { date -u +%Y-%m-%dT%H:%M:%SZ; }
start=$(now)

echo '# Create an interface, and read it'
api --request PUT "$interface" --data '{"example-network:interface": [{"name": "tour0", "description": "From curl"}]}'
api "$interface"
etag=$(api --head --output /dev/null --write-out '%header{etag}' "$interface")

echo '# See what an edit would change'
jumbo='{"example-network:interface": [{"mtu": 9000}]}'
api --request PATCH "$interface?dry-run" --data "$jumbo"

echo '# Make it, unless someone has changed the interface since it was read'
api --request PATCH "$interface" --header "If-Match: $etag" --data "$jumbo"
api "$interface/mtu"

echo '# The same tag is now out of date'
api --request DELETE "$interface" --header "If-Match: $etag" || echo 'Refused, as it should be.'
api --request DELETE "$interface"

echo '# Replay the events of these edits. Without stop-time, the stream would go on'
sleep 1
api --no-buffer --get "$url/restconf/streams/NETCONF/json" --data "start-time=$start" --data "stop-time=$(now)" \
  --data-urlencode 'filter=/ietf-netconf-notifications:netconf-config-change'
