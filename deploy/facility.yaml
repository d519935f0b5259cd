# yaml-language-server: $schema=facility.schema.json
#
# A small care home. Copy this file, change it, and start with:
#   wisense run --facility facility.yaml --data data --kafka-port 9092
# wisense follows the file while it runs. docs/facility.md explains every key.

time-zone: Europe/Lisbon
night-hours: "22:00-07:00"

# Where boards send that share a port or a broker. Use this computer's address on the
# boards' network; on 127.0.0.1, nothing from outside arrives.
sources:
  - source: udp://127.0.0.1:5005

wards:
  - name: Ground floor
    # A bed that has a room to itself needs no entry for the room.
    beds:
      - name: bed-1
        receivers:
          - node: 1

    rooms:
      # Three receivers cover each other's bad places. The names show on the ward page.
      - name: "2"
        beds:
          - name: bed-2
            receivers:
              - {name: bed-2-head, node: 2}
              - {name: bed-2-side, node: 3}
              - {name: bed-2-foot, address: 10.0.4.17}

      # Beds in one room are checked against each other, so that one sleeper cannot pass for both.
      - name: "3"
        beds:
          - name: bed-3-window
            receivers:
              - mac: 1a:00:00:00:00:31
          - name: bed-3-door
            receivers:
              - node: 5

  - name: First floor
    beds:
      # A board with a cable of its own is known by its source.
      - name: bed-4
        receivers:
          - source: serial:/dev/ttyUSB0
            baud: 921600
