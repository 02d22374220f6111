# An invented goods train with two unlike locomotives. No real engines have these values.
version: 1
name: Goods train with a banker (invented)
max_speed_kmh: 55
braking_ms2: 0.25
length_m: 420
rotating_mass_factor: 1.05
traction:
  - name: train engine
    mass_t: 115
    klein: {A: 132000, B: -0.12, C: 1100, alpha: -0.8, transition_kmh: 24}
    max_force_kgf: 11400
    resistance: klein-locomotive
  - name: banker
    mass_t: 68
    max_force_kgf: 8500
    power_ps: 650
    resistance: {unit: kg/t, constant: 5, quadratic: 0.15, reference_kmh: 10}
load:
  mass_t: 550
  resistance: clark
