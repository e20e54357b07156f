package dev.armature.compatibility;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javassist.ClassPool;
import javassist.NotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the public and protected parts of the product's types as Java source with no bodies.
 * {@link PromisedPackagesTest} proves, when it records, that the result equals the product's API.
 */
final class SignatureWriter {
  private final ClassPool pool;

  private SignatureWriter(ClassPool pool) {
    this.pool = pool;
  }

  static void writeAll(List<String> packages, Path folder) throws IOException {
    var writer = new SignatureWriter(new ClassPool());
    try {
      for (Path jar : FrozenApi.productJars(true)) {
        writer.pool.appendClassPath(jar.toString());
        try (var zip = new ZipFile(jar.toFile())) {
          for (var entry :
              zip.stream().filter(e -> e.getName().matches("[\\w/]+\\.class")).toList()) {
            String name = entry.getName().replace(".class", "").replace('/', '.');
            if (packages.contains(name.substring(0, name.lastIndexOf('.')))) {
              writer.write(Class.forName(name), folder);
            }
          }
        }
      }
    } catch (NotFoundException | ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private void write(Class<?> type, Path folder) throws IOException, NotFoundException {
    if (isVisible(type.getModifiers())) {
      String own = type.getPackageName();
      String text =
          String.join("\n", declaration(type))
              .replaceAll("(?<![\\w.\"])(java\\.lang|\\Q" + own + "\\E)\\.(?=[A-Z])", "");
      Path file =
          Files.createDirectories(folder.resolve(own)).resolve(type.getSimpleName() + ".java");
      Files.writeString(file, "package " + own + ";\n\n" + text + "\n");
    }
  }

  private List<String> declaration(Class<?> type) throws NotFoundException {
    List<String> body = new ArrayList<>();
    if (type.isEnum()) {
      body.add(join("", type.getEnumConstants(), constant -> ((Enum<?>) constant).name()) + ";");
    }
    for (Field field : visible(type.getDeclaredFields())) {
      if (!field.isEnumConstant()) {
        body.add(field(field));
      }
    }
    List<Constructor<?>> constructors = visible(type.getDeclaredConstructors());
    if (constructors.isEmpty() && !type.isInterface() && !type.isEnum()) {
      body.add(type.getSimpleName() + "() {}");
    }
    constructors.stream().filter(c -> !isImplicit(c)).forEach(c -> body.add(constructor(c)));
    visible(type.getDeclaredMethods()).stream()
        .filter(m -> !isImplicit(m))
        .forEach(m -> body.add(method(m)));
    for (Class<?> nested :
        Stream.of(type.getDeclaredClasses())
            .sorted(Comparator.comparing(Class::getName))
            .toList()) {
      if (isVisible(nested.getModifiers())) {
        body.addAll(declaration(nested));
      }
    }
    List<String> lines = new ArrayList<>(List.of(header(type) + " {"));
    body.forEach(line -> lines.add("  " + line));
    lines.add("}");
    return lines;
  }

  private static String header(Class<?> type) {
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String parents =
        join(
            type.isInterface() ? " extends " : " implements ",
            type.getGenericInterfaces(),
            SignatureWriter::name);
    if (type.isInterface()) {
      return "public interface " + name + parents;
    } else if (type.isEnum()) {
      return "public enum " + name + parents;
    } else if (type.isRecord()) {
      String components =
          join("", type.getRecordComponents(), c -> name(c.getGenericType()) + " " + c.getName());
      return "public record " + name + "(" + components + ")" + parents;
    }
    String parent =
        type.getSuperclass() == Object.class ? "" : " extends " + name(type.getGenericSuperclass());
    return Modifier.toString(type.getModifiers()) + " class " + name + parent + parents;
  }

  /** A value that was not a compile-time constant must not become one. */
  private String field(Field field) throws NotFoundException {
    Class<?> owner = field.getDeclaringClass();
    @Nullable Object constant =
        pool.get(owner.getName()).getDeclaredField(field.getName()).getConstantValue();
    String type = name(field.getGenericType());
    String value = field.getType().isPrimitive() ? "(" + type + ") (Object) null" : "null";
    if (constant != null) {
      value =
          constant instanceof String
              ? "\"" + constant + "\""
              : constant + (constant instanceof Long ? "L" : "");
    }
    String modifiers = owner.isInterface() ? "" : Modifier.toString(field.getModifiers()) + " ";
    return modifiers + type + " " + field.getName() + " = " + value + ";";
  }

  private static String constructor(Constructor<?> constructor) {
    Class<?> type = constructor.getDeclaringClass();
    String body =
        type.isRecord()
            ? " { this("
                + join(
                    "",
                    type.getRecordComponents(),
                    c -> "(" + name(c.getGenericType()) + ") (Object) null")
                + "); }"
            : " {}";
    return Modifier.toString(constructor.getModifiers() & Modifier.constructorModifiers())
        + (" " + type.getSimpleName() + parameters(constructor) + body);
  }

  private static String method(Method method) {
    int modifiers = method.getModifiers() & Modifier.methodModifiers();
    boolean isAbstract = Modifier.isAbstract(modifiers);
    if (method.getDeclaringClass().isInterface()) {
      modifiers &= Modifier.STATIC;
    }
    return Stream.of(
                method.isDefault() ? "default" : Modifier.toString(modifiers),
                variables(method.getTypeParameters()),
                name(method.getGenericReturnType()),
                method.getName() + parameters(method))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.joining(" "))
        + (isAbstract ? ";" : " { throw null; }");
  }

  private static String parameters(Executable member) {
    Type[] types = member.getGenericParameterTypes();
    String list =
        IntStream.range(0, types.length)
            .mapToObj(i -> name(types[i]) + " p" + i)
            .collect(Collectors.joining(", ", "(", ")"));
    return (member.isVarArgs() ? list.replaceFirst("\\[]( p\\d+\\))$", "...$1") : list)
        + join(" throws ", member.getGenericExceptionTypes(), SignatureWriter::name);
  }

  private static String variables(TypeVariable<?>[] variables) {
    String list =
        join(
            "",
            variables,
            v ->
                v.getName()
                    + join(" extends ", v.getBounds(), SignatureWriter::name)
                        .replace(" extends java.lang.Object", ""));
    return list.isEmpty() ? "" : "<" + list + ">";
  }

  /** Whether the compiler writes this member of a record or an enum by itself. */
  private static boolean isImplicit(Executable member) {
    Class<?> type = member.getDeclaringClass();
    if (!type.isRecord()) {
      return type.isEnum() && member.getName().matches("values|valueOf");
    }
    var components = List.of(type.getRecordComponents());
    return member instanceof Constructor
        ? List.of(member.getParameterTypes())
            .equals(components.stream().map(c -> c.getType()).toList())
        : components.stream().anyMatch(c -> c.getAccessor().equals(member))
            || Modifier.isFinal(member.getModifiers())
                && member.getName().matches("equals|hashCode|toString");
  }

  private static <T extends Member> List<T> visible(T[] members) {
    return Stream.of(members)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .sorted(Comparator.comparing(Member::getName).thenComparing(Object::toString))
        .toList();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String name(Type type) {
    return type.getTypeName().replace('$', '.');
  }

  /** The items with commas between them, after a prefix; or nothing, if there are none. */
  private static <T> String join(String prefix, T[] items, Function<T, String> text) {
    return items.length == 0
        ? ""
        : Stream.of(items).map(text).collect(Collectors.joining(", ", prefix, ""));
  }
}
