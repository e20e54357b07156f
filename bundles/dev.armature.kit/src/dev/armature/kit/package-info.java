/**
 * The conformance kit: checks that a driver or a solver keeps its contract. Armature's own pass
 * them.
 *
 * <p>The kit needs no particular test framework. With JUnit 5:
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> conforms() {
 *   return DriverKit.checks(MyFakeArm::new).stream()
 *       .map(check -> dynamicTest(check.name(), check::run));
 * }
 * }</pre>
 *
 * Plug-ins are found by their {@code plugin.xml}: in the running platform, or else on the class
 * path.
 */
@NullMarked
package dev.armature.kit;

import org.jspecify.annotations.NullMarked;
