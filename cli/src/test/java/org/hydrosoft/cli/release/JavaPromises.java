package org.hydrosoft.cli.release;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.Simulator;
import org.hydrosoft.mpc.Task;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.Real;

/** The signatures in the packages that modules export to everyone. */
final class JavaPromises {
    /** Only the library implements these, so they may gain methods. */
    private static final Set<Class<?>> HANDED_TO_USERS =
            Set.of(Real.class, Condition.class, CustomCost.Step.class, CustomCost.Frame.class);

    private final Promises promises = new Promises();

    private JavaPromises() {}

    static Promises current() throws IOException, ClassNotFoundException {
        Path[] modules = Stream.of(Real.class, Simulator.class, Task.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .map(location -> Path.of(URI.create(location.toString())))
                .toArray(Path[]::new);
        return of(Task.class.getClassLoader(), modules);
    }

    /** Of modules in jars or folders, whose classes the loader can load. */
    static Promises of(ClassLoader loader, Path... modules) throws IOException, ClassNotFoundException {
        JavaPromises found = new JavaPromises();
        for (ModuleReference module : ModuleFinder.of(modules).findAll()) {
            for (Exports exports : module.descriptor().exports()) {
                if (!exports.isQualified()) {
                    found.promises.offer("module " + module.descriptor().name(), "exports " + exports.source());
                    for (String name : classesIn(module, exports.source())) {
                        found.addType(Class.forName(name, false, loader));
                    }
                }
            }
        }
        return found.promises;
    }

    private static List<String> classesIn(ModuleReference module, String packageName) throws IOException {
        try (ModuleReader reader = module.open();
                Stream<String> files = reader.list()) {
            return files.filter(file -> file.matches(packageName.replace('.', '/') + "/[^/-]+\\.class"))
                    .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
                    .toList();
        }
    }

    private void addType(Class<?> type) {
        if (!isVisible(type)) {
            return;
        }
        offer(type, kindOf(type) + variables(type.getTypeParameters()));
        if (type.isRecord()) {
            // A record pattern names every component, in order.
            offer(
                    type,
                    "components" + list(Stream.of(type.getRecordComponents()).map(part -> part.getName())));
        }
        if (isExtensible(type)) {
            offer(type, "can be extended");
        }
        addSupertypes(type, type);
        Stream.<Member[]>of(type.getDeclaredConstructors(), type.getFields(), type.getMethods())
                .flatMap(Arrays::stream)
                .forEach(member -> addMember(type, member));
        for (Class<?> owner = type; isExtensible(type) && owner != null; owner = owner.getSuperclass()) {
            Stream.<Member[]>of(owner.getDeclaredFields(), owner.getDeclaredMethods())
                    .flatMap(Arrays::stream)
                    .forEach(member -> addMember(type, member));
        }
    }

    private void addSupertypes(Class<?> type, Class<?> of) {
        Stream.concat(Stream.ofNullable(of.getGenericSuperclass()), Stream.of(of.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> offer(type, "is a " + name(parent)));
        // The JDK's own ancestors vary with its version.
        Stream.concat(Stream.ofNullable(of.getSuperclass()), Stream.of(of.getInterfaces()))
                .filter(parent -> !isOfTheJdk(parent))
                .forEach(parent -> addSupertypes(type, parent));
    }

    private void addMember(Class<?> type, Member member) {
        int modifiers = member.getModifiers();
        if (member.isSynthetic() || !isVisible(modifiers)) {
            return;
        }
        String signature = signature(member);
        if (Modifier.isAbstract(modifiers) && isExtensible(type)) {
            promises.require(type.getName(), signature);
        }
        if (!isOfTheJdk(member.getDeclaringClass())) {
            offer(type, signature);
            if (member instanceof Field && !Modifier.isFinal(modifiers)) {
                offer(type, "can assign " + member.getName());
            }
            if (member instanceof Method
                    && isExtensible(type)
                    && (modifiers & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                offer(type, "can override " + signature);
            }
        }
    }

    private void offer(Class<?> type, String fact) {
        promises.offer(type.getName(), fact);
    }

    private static String signature(Member member) {
        String signature = switch (member) {
            case Field field -> field.getName() + ": " + name(field.getGenericType());
            case Method method -> method.getName() + call(method) + ": " + name(method.getGenericReturnType());
            case Constructor<?> constructor -> "new" + call(constructor);
            default -> throw new AssertionError(member);
        };
        return (Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC)) + " " + signature)
                .strip();
    }

    private static String call(Executable code) {
        String parameters = list(Stream.of(code.getGenericParameterTypes()).map(JavaPromises::name));
        String checked = Stream.of(code.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(thrown -> " throws " + name(thrown))
                .sorted()
                .collect(joining());
        return variables(code.getTypeParameters())
                + (code.isVarArgs() ? parameters.replaceFirst("\\[]\\)$", "...)") : parameters)
                + checked;
    }

    private static String variables(TypeVariable<?>[] variables) {
        return Stream.of(variables)
                .map(variable -> "<" + variable + " extends "
                        + list(Stream.of(variable.getBounds()).map(JavaPromises::name)) + ">")
                .collect(joining());
    }

    private static String list(Stream<String> items) {
        return items.collect(joining(", ", "(", ")"));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(java\\.lang|java\\.util|org\\.hydrosoft)\\.", "");
    }

    private static String kindOf(Class<?> type) {
        if (type.isInterface()) {
            return "interface";
        }
        return Modifier.isAbstract(type.getModifiers()) && !type.isEnum() ? "abstract class" : "class";
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !HANDED_TO_USERS.contains(type);
    }

    private static boolean isOfTheJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers()) && (!type.isMemberClass() || isVisible(type.getDeclaringClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
