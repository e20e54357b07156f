package dev.armature.fuzzers;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Calls parsers that are private to their packages by reflection, and passes on what they throw.
 */
final class PrivateAccess {
  private PrivateAccess() {}

  /** The class of this name below {@code dev.armature}. */
  static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("dev.armature." + name);
  }

  /** An instance of a class that has one constructor. */
  static Object make(String type, Object... arguments) throws Throwable {
    Constructor<?> constructor = type(type).getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  /** Calls a method of an object, or a static one of a class. */
  static Object call(Object target, String name, Object... arguments) throws Throwable {
    Class<?> type = target instanceof Class<?> given ? given : target.getClass();
    Method method =
        Arrays.stream(type.getDeclaredMethods())
            .filter(m -> m.getName().equals(name) && m.getParameterCount() == arguments.length)
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
