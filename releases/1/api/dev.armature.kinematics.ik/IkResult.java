package dev.armature.kinematics.ik;

public record IkResult(String solver, java.util.List<Solution> solutions, Failure failure) {
}
