# The start of Leibbrand's worst train on his approach ramp A: thirty empty vans ahead of thirty loaded wagons.
# He prints no buffer data, so this shows his method and cannot reproduce his speeds.
version: 1
name: Leibbrand's ramp A with assumed buffers

approach:
  groups:   # from the head of the train; each gradient is the mean of two in his table 1
    - {wagons: 10, mass_t: 90, gradient_permille: -13.10}    # printed
    - {wagons: 10, mass_t: 90, gradient_permille: -9.875}    # printed
    - {wagons: 10, mass_t: 90, gradient_permille: -7.615}    # printed
    - {wagons: 10, mass_t: 310, gradient_permille: -6.065}   # printed
    - {wagons: 10, mass_t: 310, gradient_permille: -5.095}   # printed
    - {wagons: 10, mass_t: 310, gradient_permille: -4.62}    # printed
  starting_permille: 15      # printed
  bunching: 0.5              # printed
  running_permille: 4.2      # assumed
  breakaway_m: 0.5           # assumed
  stiffness_kn_per_m: 1400   # assumed
  travel_m: 0.15             # assumed
  slack_m: 0.05              # assumed

assumed:
  - Each coupling has buffers of 1400 kN/m with 150 mm of travel, and 50 mm of slack.
  - The resistance falls to 4.2 per mille, his lowest value for frost, within the first 0.5 m.
