/** Programs that the build runs from their source, to finish and to describe a product. */
@NullMarked
package packaging;

import org.jspecify.annotations.NullMarked;
