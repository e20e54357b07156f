base: &b {has_velocity_limits: true, max_velocity: 1.5, list: [1, "\u00e9", 'x']}
joint_limits:
  j:
    <<: *b
    min_position: !degrees -90
    max_position: .inf
    max_acceleration: 90 deg/s2 # fast
  ? k
  : max_jerk: >
      5
