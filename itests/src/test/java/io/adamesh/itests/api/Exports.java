package io.adamesh.itests.api;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes compiled types in the lines of a {@link Surface}. */
final class Exports {
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private Exports() {}

  /** The types of each bundle's packages that have no "internal" in their names. */
  static List<String> ofBundles(Path root) throws Exception {
    SortedSet<String> names = new TreeSet<>();
    List<URL> folders = new ArrayList<>();
    try (Stream<Path> bundles = Files.list(root.resolve("bundles"))) {
      for (Path classes : bundles.map(bundle -> bundle.resolve("target/classes")).toList()) {
        if (Files.isDirectory(classes.resolve("io/adamesh"))) {
          folders.add(classes.toUri().toURL());
          names.addAll(exportedNames(classes));
        }
      }
    }
    List<String> lines = new ArrayList<>();
    try (var loader =
        new URLClassLoader(folders.toArray(URL[]::new), Exports.class.getClassLoader())) {
      for (String name : names) {
        Class<?> type = Class.forName(name, /* initialize= */ false, loader);
        if (isVisible(type)) {
          lines.addAll(of(type));
        }
      }
    }
    return lines;
  }

  /** With the members that it inherits from our types, so that one may move up. */
  static List<String> of(Class<?> type) {
    SortedSet<String> members = new TreeSet<>();
    supertypesOf(type).forEach(members::add);
    Stream.<Member[]>of(type.getFields(), type.getMethods(), type.getConstructors())
        .flatMap(Arrays::stream)
        .forEach(member -> add(member, members));
    for (Class<?> each = type; each != null && !isClosed(type); each = each.getSuperclass()) {
      Stream.<Member[]>of(
              each.getDeclaredFields(), each.getDeclaredMethods(), each.getDeclaredConstructors())
          .flatMap(Arrays::stream)
          .filter(member -> Modifier.isProtected(member.getModifiers()))
          .filter(member -> member.getDeclaringClass() == type || !(member instanceof Constructor))
          .forEach(member -> add(member, members));
    }
    String head =
        (type.isInterface() ? "interface " : "class ")
            + type.getName()
            + variables(type.getTypeParameters())
            + restrictions(
                isClosed(type) ? "closed" : "",
                !type.isInterface() && !isClosed(type) && Modifier.isAbstract(type.getModifiers())
                    ? "abstract"
                    : "");
    return Stream.concat(Stream.of(head), members.stream().map(member -> "  " + member))
        .map(line -> line.replaceAll("\\b(io\\.adamesh|java\\.lang)\\.", ""))
        .toList();
  }

  private static List<String> exportedNames(Path classes) throws IOException {
    try (Stream<Path> files = Files.walk(classes.resolve("io/adamesh"))) {
      return files
          .map(file -> classes.relativize(file).toString())
          .filter(name -> name.endsWith(".class") && !name.contains("/internal/"))
          .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
          .toList();
    }
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** Whether no user can extend or implement it. */
  private static boolean isClosed(Class<?> type) {
    return type.isSealed()
        || Modifier.isFinal(type.getModifiers())
        || (!type.isInterface()
            && Stream.of(type.getDeclaredConstructors())
                .noneMatch(each -> isVisible(each.getModifiers())));
  }

  private static Stream<String> supertypesOf(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(each -> each != Object.class)
        .flatMap(
            each -> {
              Class<?> raw =
                  (Class<?>) (each instanceof ParameterizedType with ? with.getRawType() : each);
              return Stream.concat(
                  isVisible(raw) ? Stream.of("is " + each.getTypeName()) : Stream.empty(),
                  supertypesOf(raw));
            });
  }

  private static void add(Member member, Set<String> members) {
    int modifiers = member.getModifiers();
    Class<?> owner = member.getDeclaringClass();
    if (member.isSynthetic()
        || OF_EVERY_OBJECT.contains(member.getName())
        || (owner.getName().startsWith("java") && !Modifier.isAbstract(modifiers))) {
      return;
    }
    members.add(
        (Modifier.isStatic(modifiers) ? "static " : "")
            + (member instanceof Field field ? describe(field) : describe((Executable) member))
            + restrictions(
                Modifier.isProtected(modifiers) ? "protected" : "",
                Modifier.isAbstract(modifiers) ? "abstract" : "",
                Modifier.isFinal(modifiers) && (member instanceof Field || !isClosed(owner))
                    ? "final"
                    : ""));
  }

  /** The compiler copies a constant into its users. Only a bound or a version may change. */
  private static String describe(Field field) {
    String text = field.getName() + ": " + field.getGenericType().getTypeName();
    if (!Modifier.isStatic(field.getModifiers())
        || !Modifier.isFinal(field.getModifiers())
        || !(field.getType().isPrimitive() || field.getType() == String.class)
        || field.getName().matches("(.*_)?MAX(_.*)?|PROTOCOL_VERSION")) {
      return text;
    }
    try {
      field.setAccessible(true);
      return text + " = '" + field.get(null).toString().replaceAll("\\p{Cntrl}", "?") + "'";
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static String describe(Executable code) {
    String thrown =
        Stream.of(code.getExceptionTypes())
            .filter(each -> !RuntimeException.class.isAssignableFrom(each))
            .map(each -> " throws " + each.getName())
            .sorted()
            .collect(Collectors.joining());
    return (code instanceof Method ? code.getName() : "new")
        + variables(code.getTypeParameters())
        + "("
        + names(code.getGenericParameterTypes(), ", ")
        + (code.isVarArgs() ? "...)" : ")")
        + (code instanceof Method method ? ": " + method.getGenericReturnType().getTypeName() : "")
        + thrown;
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", ">"))
            .replace(" extends java.lang.Object", "");
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }

  private static String restrictions(String... words) {
    String all = String.join(" ", words).strip().replaceAll(" +", " ");
    return all.isEmpty() ? "" : " [" + all + "]";
  }
}
