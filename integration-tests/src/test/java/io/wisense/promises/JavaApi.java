package io.wisense.promises;

import io.wisense.Internal;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A public type as lines of text, one for each thing that a compiled program can depend on. */
final class JavaApi {
  private JavaApi() {}

  /** True if code outside the package can name the type. */
  static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  /** What the type declares itself. */
  static Stream<String> declared(Class<?> type) {
    return lines(
        type,
        member ->
            member.getDeclaringClass() == type
                && !((AnnotatedElement) member).isAnnotationPresent(Internal.class));
  }

  /** The same with what it inherits, which serves a caller just as well. */
  static Stream<String> offered(Class<?> type) {
    return lines(type, member -> true);
  }

  private static Stream<String> lines(Class<?> type, Predicate<Member> wanted) {
    Stream<String> members =
        Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
            .flatMap(Stream::of)
            .filter(wanted.and(member -> !member.isSynthetic()))
            .map(JavaApi::signature);
    return Stream.of(Stream.of(kind(type)), supertypes(type).map(name -> "is " + name), members)
        .flatMap(Function.identity())
        .map(line -> name(type) + " " + line);
  }

  /** An interface is listed with what its implementations must have, which may not grow. */
  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return Stream.of(type.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .map(Method::getName)
          .sorted()
          .collect(Collectors.joining(", ", "interface {", "}"));
    }
    return Modifier.isFinal(type.getModifiers()) || type.isEnum() ? "class" : "open class";
  }

  private static Stream<String> supertypes(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .flatMap(parent -> Stream.concat(Stream.of(name(parent)), supertypes(parent)));
  }

  private static String signature(Member member) {
    String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    if (member instanceof Field field) {
      return prefix + field.getName() + ": " + name(field.getType());
    }
    var executable = (Executable) member;
    String call = "(" + names(executable.getParameterTypes()) + ")";
    String thrown =
        executable.getExceptionTypes().length == 0
            ? ""
            : " throws " + names(executable.getExceptionTypes());
    return executable instanceof Method method
        ? prefix + method.getName() + call + ": " + name(method.getReturnType()) + thrown
        : "new" + call + thrown;
  }

  private static String names(Class<?>[] types) {
    return Stream.of(types).map(JavaApi::name).collect(Collectors.joining(", "));
  }

  static String name(Class<?> type) {
    return type.getTypeName().replaceFirst("^(io\\.wisense|java\\.lang)\\.", "");
  }
}
