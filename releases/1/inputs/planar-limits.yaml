joint_limits:
  shoulder: {has_acceleration_limits: true, max_acceleration: 2}
  elbow: {has_acceleration_limits: true, max_acceleration: 3}
