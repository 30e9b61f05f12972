#!/usr/bin/env python3
"""Subscribes to the configuration, edits it, and prints the changes as they arrive. It needs only the standard library.

    YANGWAY_PASSWORD=… python3 examples/python/follow_changes.py
"""

import base64
import getpass
import json
import os
import ssl
import sys
import urllib.error
import urllib.parse
import urllib.request

URL = os.environ.get("YANGWAY_URL", "https://localhost:8443")
NETWORK = "/example-network:network"
JSON_TYPE = "application/yang-data+json"
# The gateway sends a keep-alive every 15 s, so a longer silence means that the connection is dead.
TIMEOUT_SECONDS = 45


class Gateway:
    def __init__(self, user, password, ca_file):
        self.authorization = "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()
        self.context = ssl.create_default_context(cafile=ca_file)

    def open(self, method, path, body=None, accept=JSON_TYPE):
        headers = {"Authorization": self.authorization, "Accept": accept, "Content-Type": JSON_TYPE}
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(URL + path, data, headers, method=method)
        return urllib.request.urlopen(request, context=self.context, timeout=TIMEOUT_SECONDS)

    def call(self, method, path, body=None):
        with self.open(method, "/restconf" + path, body) as reply:
            return json.loads(reply.read() or "{}")

    def subscribe(self, terms):
        """Yields each notification. Closing the generator leaves the subscription, which then ends by itself."""
        module = "ietf-subscribed-notifications"
        reply = self.call("POST", f"/operations/{module}:establish-subscription", {f"{module}:input": terms})
        uri = reply[f"{module}:output"]["ietf-restconf-subscribed-notifications:uri"]
        with self.open("GET", urllib.parse.urlsplit(uri).path, accept="text/event-stream") as stream:
            data = []
            for line in stream:
                if line.startswith(b"data:"):
                    data.append(line[len(b"data:") :])
                elif not line.strip() and data:
                    yield json.loads(b"".join(data))["ietf-restconf:notification"]
                    data = []


def main():
    gateway = Gateway(
        os.environ.get("YANGWAY_USER", "admin"),
        os.environ.get("YANGWAY_PASSWORD") or getpass.getpass(),
        os.environ.get("YANGWAY_CA", "certs/ca.pem"),
    )
    notifications = gateway.subscribe(
        {
            "ietf-yang-push:datastore": "ietf-datastores:running",
            "ietf-yang-push:datastore-xpath-filter": NETWORK,
            "ietf-yang-push:on-change": {},
        }
    )
    contents = next(notifications)["ietf-yang-push:push-update"]["datastore-contents"]
    interfaces = contents.get("example-network:network", {}).get("interface", [])
    print("Interfaces:", json.dumps([interface["name"] for interface in interfaces]))

    name = "py0/1"
    # A slash or a comma in a key has to be encoded.
    target = f"{NETWORK}/interface={urllib.parse.quote(name, safe='')}"
    gateway.call("PUT", f"/data{target}", {"example-network:interface": [{"name": name}]})
    gateway.call("PUT", f"/data{target}/mtu", {"example-network:mtu": 9000})
    gateway.call("DELETE", f"/data{target}")

    for notification in notifications:
        update = notification.get("ietf-yang-push:push-change-update")
        if update is None:
            sys.exit(f"The subscription was interrupted: {json.dumps(notification)}")
        for edit in update["datastore-changes"]["yang-patch"].get("edit", []):
            print(edit["operation"], edit["target"], *([json.dumps(edit["value"])] if "value" in edit else []))
            if (edit["operation"], edit["target"]) == ("delete", target):
                return


if __name__ == "__main__":
    try:
        main()
    except urllib.error.HTTPError as refusal:
        errors = json.load(refusal)["ietf-restconf:errors"]["error"]
        sys.exit(f"{refusal.code}: {errors[0]['error-message']}")
    except urllib.error.URLError as failure:
        sys.exit(f"Cannot reach {URL}: {failure.reason}")
    except OSError as failure:
        sys.exit(str(failure))
