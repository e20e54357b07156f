/**
 * What an editor needs to know of a program, with no user interface. The workbench and the language
 * server are both thin front ends to the packages below this one. All of it works on broken text.
 */
@NullMarked
package dev.armature.lang.ide;

import org.jspecify.annotations.NullMarked;
