# The east side of the small through station in E. Behr, Der Fahrtenabhängigkeitsplan für große Personenbahnhöfe,
# Organ für die Fortschritte des Eisenbahnwesens 93 (1938), no. 14, section II.
# Its track plan and most of its times stood on plates that we have not seen. "printed" marks what his text gives,
# "assumed" what we supplied. Routes are named by his points: 1 to 4 platform tracks, 5 and 6 the line to and from K,
# 7 to 9 sidings.
version: 1
name: Behr's through station, east side (a reconstruction)
assumed:
  - the switches of every route, and so the 15 pairs of groups that involve none of 2, 3 and 8
  - all runs and blocking times, except those of movements 2, 3a and 8a
  - the times of shunts 6a and 6b, and all dwell times

groups:
  # The sections are assumed. They agree with the printed exclusions, or this file would be refused.
  1: {name: entry 6→2, sections: [W2, W3]}
  2: {name: entry 6→4, sections: [W2, W5], excludes: [1, 5, 6, 8, 9], complete: true}     # exclusions printed
  3: {name: exit 1→5, sections: [W1], excludes: [4, 7, 8, 9], complete: true}             # exclusions printed
  4: {name: exit 3→5, sections: [W6, W3, W1]}
  5: {name: shunt 3→7, sections: [W6, W5]}
  6: {name: shunt 4→7, sections: [W5]}
  7: {name: shunt 1→9, sections: [W1]}
  8: {name: shunt 9→2, sections: [W1, W2, W3], excludes: [1, 2, 3, 4, 7, 9], complete: true}  # exclusions printed
  9: {name: shunt 8→9, sections: [W5, W2, W1]}

movements:
  1a:
    name: passenger train into track 2
    group: 1
    kind: arrival
    to_track: 2
    run: {length_m: 1500, speed_kmh: 60, braking_ms2: 0.4}                  # assumed
  1b:
    name: express through track 2
    group: 1
    kind: through
    from_track: 2
    to_track: 2
    run: {length_m: 2100, speed_kmh: 90}                                    # assumed
    passes_m: 1800                                                          # assumed
  2:
    name: goods train into track 4
    group: 2
    kind: arrival
    to_track: 4
    blocks:
      - {groups: [1, 2, 5, 6, 8, 9], from_s: -192, until_s: 18}             # printed: 16:06.8 to 16:10.3
  3a:
    name: passenger train out of track 1
    group: 3
    kind: departure
    from_track: 1
    blocks:
      - {groups: [7, 8, 9], from_s: -87, until_s: 102}                      # printed: T1, 87 s before to 16:04.7
      - {groups: [3, 4], setup: signal_with_distant, until_s: 282}          # printed: T2, 16:01.8 to 16:07.7
  3b:
    name: express through track 1
    group: 3
    kind: through
    from_track: 1
    to_track: 1
    run: {length_m: 5400, speed_kmh: 90}                                    # assumed
    passes_m: 1800                                                          # assumed
    blocks:
      - {groups: [7, 8, 9], clear_m: 2500}                                  # assumed
      - {groups: [3, 4], setup: signal_with_distant, release: [signal_to_stop, block_instrument]}  # assumed
  4:
    name: goods train out of track 3
    group: 4
    kind: departure
    from_track: 3
    run: {train: klein, load_t: 900, length_m: 3900, speed_kmh: 45}         # assumed
    blocks:
      - {groups: [1, 5, 7, 8, 9], clear_m: 900}                             # assumed
      - {groups: [3, 4], setup: signal_with_distant, release: [signal_to_stop, block_instrument]}  # assumed
  5a:
    name: wagons from track 3 to point 7
    group: 5
    kind: shunt
    run: {length_m: 280, acceleration_ms2: 0.2, braking_ms2: 0.4}           # assumed
  6a:
    name: engine from track 4 to point 7
    group: 6
    kind: engine
    run: {length_m: 220, acceleration_ms2: 0.4, braking_ms2: 0.5}           # assumed
  6b:
    name: wagons from point 7 to track 4
    group: 6
    kind: shunt
    reverse: true
    run: {length_m: 220, acceleration_ms2: 0.2, braking_ms2: 0.4}           # assumed
  7a:
    name: wagons from track 1 to point 9
    group: 7
    kind: shunt
    run: {length_m: 300, acceleration_ms2: 0.2, braking_ms2: 0.4}           # assumed
  8a:
    name: express goods van from track 2 to point 9
    group: 8
    kind: shunt
    reverse: true
    blocks:
      - {groups: [1, 2], until_s: 93}                                       # printed: switch 2b is clear
      - {groups: [3, 4, 7, 8, 9], until_s: 105}                             # printed: switch 1 is clear
  9b:
    name: engine from point 9 to point 8
    group: 9
    kind: engine
    reverse: true
    run: {length_m: 380, acceleration_ms2: 0.4, braking_ms2: 0.5}           # assumed
    blocks:
      - {groups: [3, 4, 7], clear_m: 110}                                   # assumed
      - {groups: [1, 8], clear_m: 200}                                      # assumed

timetable:
  - {time: 16:03, movement: 3a, train: P 680, dwell_s: 120}                 # time printed, dwell assumed
  - {time: 16:04:42, movement: 8a, train: van}                              # printed: straight after P 680
  - {time: 16:10, movement: 2, train: N 7441, dwell_s: 900}                 # time printed, dwell assumed
  - {time: 16:10:18, movement: 9b, train: engine}                           # printed: waits until 16:10.3
  - {time: 16:13, movement: 6b, train: 4 wagons}                            # assumed
  - {time: 16:15, movement: 1b, train: D 73}                                # printed
  - {time: 16:18, movement: 6a, train: engine}                              # assumed
  - {time: 16:20, movement: 3b, train: D 16}                                # printed
  - {time: 16:25, movement: 4, train: Dg 5008, dwell_s: 720}                # time printed, dwell assumed
