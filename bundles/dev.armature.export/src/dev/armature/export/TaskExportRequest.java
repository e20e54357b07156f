package dev.armature.export;

import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Task;
import java.util.List;
import java.util.function.Function;

/**
 * A task to export, with the options that the user has chosen.
 *
 * @param analysis of a program that has no errors
 * @param rate control periods a second, which is also rows a second
 * @param maxTime a table ends at the last stop within this time; infinite for the whole task
 * @param ros1 whether to write for ROS 1 instead of ROS 2
 * @param armSelector given the names of the task's arms, returns the indices of those to export
 */
public record TaskExportRequest(
    ProgramAnalysis analysis,
    Task task,
    double rate,
    double maxTime,
    boolean ros1,
    Function<List<String>, List<Integer>> armSelector) {}
