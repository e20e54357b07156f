/**
 * Works out what other systems need of a task or an arm: the task's joints at a fixed rate, and the
 * arm's collision model. The files' own layouts are in {@code dev.armature.formats.export}.
 */
@NullMarked
package dev.armature.export;

import org.jspecify.annotations.NullMarked;
