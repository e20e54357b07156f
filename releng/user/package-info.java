/** A stand-in for a person at the workbench, run from source by {@code releng/workbench}. */
@NullMarked
package user;

import org.jspecify.annotations.NullMarked;
