# Two invented electric multiple units, coupled, in SI. No real vehicle has these values.
version: 1
name: Two electric units (invented)
max_speed_kmh: 160
braking_ms2: 0.7
max_acceleration_ms2: 1.0
length_m: 150
rotating_mass_factor: 1.08
traction:
  count: 2
  mass_t: 145
  max_force_kn: 170
  power_kw: 2200
  resistance: {unit: N, constant: 1900, linear: 12, quadratic: 0.38}
