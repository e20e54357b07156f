/** The command line: a thin front end with one class for each command. */
@NullMarked
package dev.armature.cli;

import org.jspecify.annotations.NullMarked;
