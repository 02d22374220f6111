# Leibbrand's profile III (1938), reconstructed from his text: his plates are not available.
# Each value is marked printed (he states it), inferred (it follows from what he states) or assumed (it is ours).
# Positions are in m from the crest; gradients are uphill positive.
version: 1
name: Leibbrand's profile III (a reconstruction)

max_speed_ms: 7.5   # printed
clearance_m: 285    # printed, from the release point
end_m: 600          # assumed

profile:
  - {from_m: -40, gradient_permille: 20}                      # printed
  - {from_m: 7.0, gradient_permille: -66.7, radius_m: 300}    # printed; the place is inferred
  - {from_m: 41.43, gradient_permille: -12, radius_m: 400}    # printed; the place is inferred: 10.00 + 31.43
  - {from_m: 285, gradient_permille: -2.5}                    # assumed

wagons:
  poor:   # an empty covered van
    mass_t: 9                # printed
    length_m: 9              # printed
    frontal_area_m2: 7.7     # printed
    drag_coefficient: 1.40   # printed
    wheelbase_m: 3.5         # printed, in his retarder cases
    rotating_mass_t: 1       # printed
  good:   # a loaded open wagon
    mass_t: 31               # printed
    length_m: 9              # printed
    frontal_area_m2: 4.5     # printed
    drag_coefficient: 1.34   # printed
    wheelbase_m: 3.5         # printed, in his retarder cases
    rotating_mass_t: 1       # printed

weather:
  worst: {headwind_ms: 6, poor_permille: 7.7, good_permille: 4.2}    # printed
  best: {headwind_ms: -3, poor_permille: 4.6, good_permille: 2.4}    # printed

# Optical control: only the 4.5 m tongue must be free, for 0.8 - 0.2 s. Both figures are printed.
switches:
  - {name: ring 1, position_m: 23, detection_length_m: 4.5, throw_time_s: 0.6}     # position assumed
  - {name: ring 2, position_m: 50, detection_length_m: 4.5, throw_time_s: 0.6}     # position assumed
  - {name: ring 3, position_m: 95, detection_length_m: 4.5, throw_time_s: 0.6}     # position assumed
  - {name: ring 4, position_m: 125, detection_length_m: 4.5, throw_time_s: 0.6}    # position assumed
  - {name: ring 5, position_m: 215, detection_length_m: 4.5, throw_time_s: 0.6}    # position assumed

# The route takes the turnout of every switch. The radius and the angle of 1:9, which gives 21 m, are printed.
curves:
  - {position_m: 23, length_m: 21, radius_m: 190}     # position assumed
  - {position_m: 50, length_m: 21, radius_m: 190}     # position assumed
  - {position_m: 95, length_m: 21, radius_m: 190}     # position assumed
  - {position_m: 125, length_m: 21, radius_m: 190}    # position assumed
  - {position_m: 215, length_m: 21, radius_m: 190}    # position assumed

retarders:
  - name: first stage
    position_m: 71                            # inferred: 285 - 75 - 12 - 120 - 7
    sections_m: [3.5, 3.5]                    # printed
    coefficient: {poor: 0.400, good: 0.311}   # printed
    operating_time_s: 0                       # assumed
    contact_m: 40                             # inferred: 31 m before the retarder
    timers_for_ms: 2.5                        # printed; resetting them for other speeds is assumed
    timers_s:
      worst: [5.5, 5.8]                       # printed
      best: [4.9, 5.6]                        # printed
  - name: second stage
    position_m: 198                           # inferred: 285 - 75 - 12
    length_m: 12                              # printed
    coefficient: {poor: 0.400, good: 0.311}   # printed
    operating_time_s: 0                       # assumed
    exit_speed_ms: 3.5                        # assumed

traffic:
  trains: [{wagons: 30}, {wagons: 40}, {wagons: 50}, {wagons: 60}]   # printed
  interval_min: 0.9          # printed
  locomotive_away_min: 6.5   # printed, as 4 + 2 + 0.5
  working_hours: 18          # printed

assumed:
  - The five switches lie at 23, 50, 95, 125 and 215 m, and the route takes the turnout of each, with no other curves.
    The comparison also shows a route with none.
  - The second stage, which he works by hand, releases at 3.5 m/s, the middle of the 2 to 5 m/s that he quotes.
  - At humping speeds other than his 2.5 m/s, the timers move with the poor runner's time from the contact, as his
    attendant would reset them. If they never moved, no speed would be safe.
  - The retarders need no time between one wagon and the next.
  - Beyond the last clearance point the track falls at 1:400 and ends at 600 m.
