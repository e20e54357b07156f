/** The editor's services over the Language Server Protocol, on LSP4J. */
@NullMarked
package dev.armature.lang.ide.server;

import org.jspecify.annotations.NullMarked;
