package hiersched;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One overload. If it needs an object, the constructor's parameters count as its first. */
final class Target {
    private final Method method;
    private final Constructor<?> constructor; // null for a static method
    private final List<Parameter> parameters = new ArrayList<>();

    private Target(Method method, Constructor<?> constructor) {
        this.method = method;
        this.constructor = constructor;
        method.setAccessible(true);
        if (constructor != null) parameters.addAll(Convert.parametersOf(constructor));
        parameters.addAll(Arrays.asList(method.getParameters()));
    }

    /** Returns the overloads of a name, which may leave out its class if that is not ambiguous. */
    static List<Target> find(Path folder, String name) throws IOException, ReflectiveOperationException {
        Set<String> names = new TreeSet<>();
        Set<Class<?>> owners = new HashSet<>();
        List<Method> methods = new ArrayList<>();
        for (Class<?> type : classes(folder)) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.isSynthetic() || type.getCanonicalName() == null || Modifier.isAbstract(method.getModifiers())) continue;
                names.add(type.getSimpleName() + "." + method.getName());
                if (("." + type.getCanonicalName() + "." + method.getName()).endsWith("." + name)) {
                    methods.add(method);
                    owners.add(type);
                }
            }
        }
        if (owners.size() != 1) {
            String fault = owners.isEmpty() ? "there is no such method" : "several classes have such a method";
            throw new Convert.Mismatch(fault + "; the file has: " + (names.isEmpty() ? "none" : String.join(", ", names)));
        }
        Class<?> owner = owners.iterator().next();
        Class.forName(owner.getName()); // runs its static initializers
        // Reflection has no fixed order, and the plans count on one. Public methods come first.
        methods.sort(Comparator.comparing((Method m) -> !Modifier.isPublic(m.getModifiers())).thenComparing(Method::toString));
        List<Target> overloads = new ArrayList<>();
        for (Method method : methods) {
            if (Modifier.isStatic(method.getModifiers())) {
                overloads.add(new Target(method, null));
                continue;
            }
            for (Constructor<?> constructor : Convert.constructorsOf(owner)) overloads.add(new Target(method, constructor));
        }
        if (overloads.isEmpty()) throw new Convert.Mismatch("no object of " + owner.getSimpleName() + " can be made");
        return overloads;
    }

    private static List<Class<?>> classes(Path folder) throws IOException, ClassNotFoundException {
        List<Class<?>> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toArray(Path[]::new)) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '.');
                if (!name.endsWith(".class") || name.startsWith("hiersched.")) continue;
                classes.add(Class.forName(name.substring(0, name.lastIndexOf('.')), false, Target.class.getClassLoader()));
            }
        }
        return classes;
    }

    boolean isVoid() {
        return method.getReturnType() == void.class;
    }

    String signature() {
        StringJoiner text = new StringJoiner(", ", method.getDeclaringClass().getSimpleName() + "." + method.getName() + "(", ")");
        for (Parameter p : parameters) text.add(p.getParameterizedType().getTypeName().replaceAll("\\w+[.$]", "") + " " + p.getName());
        return text.toString();
    }

    String describe() {
        StringBuilder text = new StringBuilder(signature());
        for (Parameter p : parameters) {
            text.append('\t').append(p.getName()).append(':').append(Convert.depth(p.getParameterizedType(), false)).append(":required");
        }
        return text.toString();
    }

    List<Object> convert(List<Object> values) throws ReflectiveOperationException {
        List<Object> given = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) given.add(Convert.to(parameters.get(i).getParameterizedType(), values.get(i)));
        return given;
    }

    Object call(List<Object> given) throws ReflectiveOperationException {
        int first = given.size() - method.getParameterCount();
        Object self = constructor == null ? null : Convert.create(constructor, given.subList(0, first));
        return method.invoke(self, given.subList(first, given.size()).toArray());
    }
}
