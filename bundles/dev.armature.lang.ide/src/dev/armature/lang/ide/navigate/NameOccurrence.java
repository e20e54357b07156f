package dev.armature.lang.ide.navigate;

import dev.armature.lang.ide.text.SourceRange;
import java.util.List;
import org.eclipse.emf.ecore.EObject;

/**
 * A name where it stands in the text.
 *
 * @param targets the declarations that it refers to. A counter has one for each {@code count}, and
 *     a joint or an obstacle in a sequence one for each arm or cell that the sequence is used with.
 */
public record NameOccurrence(
    SourceRange range, String name, boolean declares, List<EObject> targets) {}
