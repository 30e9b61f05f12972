# Brings some interfaces to a wanted state. It reports a change only where there is one.
#
#   export SSL_CERT_FILE="$PWD/certs/ca.pem" YANGWAY_PASSWORD=…
#   ansible-playbook --inventory localhost, examples/ansible/interfaces.yml
#
# The path of the CA is absolute, since Ansible connects from another folder.
- name: Configure interfaces through yangway
  hosts: all
  gather_facts: false
  vars:
    ansible_connection: ansible.netcommon.httpapi
    ansible_network_os: ansible.netcommon.restconf
    ansible_httpapi_restconf_root: /restconf
    ansible_httpapi_port: "{{ lookup('env', 'YANGWAY_URL') | urlsplit('port') | default(8443, true) }}"
    ansible_httpapi_use_ssl: true
    ansible_user: "{{ lookup('env', 'YANGWAY_USER') | default('admin', true) }}"
    ansible_password: "{{ lookup('env', 'YANGWAY_PASSWORD') }}"
    interfaces:
      - { name: eth8, description: Storage, mtu: 9000 }
      - { name: eth9, description: Spare, enabled: false }
    network: /data/example-network:network
    known: "{{ running.response['ietf-restconf:data']['example-network:network'].interface | default([]) }}"

  tasks:
    - name: Read the configuration
      ansible.netcommon.restconf_get:
        path: /ds/ietf-datastores:running
      register: running

    # restconf_config compares a list whole, and fails if its entries have different leaves. So the play compares them.
    - name: Create each interface that is missing
      ansible.netcommon.restconf_config:
        method: post
        path: "{{ network }}"
        content: "{{ {'example-network:interface': [item]} | to_json }}"
      when: item.name not in known | map(attribute='name')
      loop: "{{ interfaces }}"

    - name: Merge each interface that differs
      ansible.netcommon.restconf_config:
        method: patch
        path: "{{ network }}/interface={{ item.name | urlencode | replace('/', '%2F') }}"
        content: "{{ {'example-network:interface': [item]} | to_json }}"
      vars:
        present: "{{ known | selectattr('name', 'eq', item.name) | first | default(item) }}"
      when: present | combine(item) != present
      loop: "{{ interfaces }}"
