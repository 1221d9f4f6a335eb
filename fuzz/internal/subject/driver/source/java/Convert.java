package hiersched;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Vector;

/** Makes values of the parameters' types from a Long, or from lists of them. */
final class Convert {
    /** A number does not fit its type. */
    static final class Narrow extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The method cannot be found, or the arguments cannot be passed. */
    static final class Mismatch extends RuntimeException {
        private static final long serialVersionUID = 1;

        Mismatch(String why) {
            super(why);
        }
    }

    private static final List<Class<?>> LISTS = Arrays.asList(ArrayList.class, LinkedList.class, Vector.class);

    private static final int ID_OFFSET = 0xe000;
    private static final int LAST_ID = 0xf8ff - ID_OFFSET;

    /** The names of the parameters or fields that took the last row, with spaces between them. */
    static String rowNames = "";

    private Convert() {}

    private static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType) return raw(((ParameterizedType) type).getRawType());
        if (type instanceof WildcardType) return raw(((WildcardType) type).getUpperBounds()[0]);
        if (type instanceof TypeVariable) return raw(((TypeVariable<?>) type).getBounds()[0]);
        if (type instanceof GenericArrayType) return Array.newInstance(raw(element(type)), 0).getClass();
        return (Class<?>) type;
    }

    /** Returns the type of an array's or list's elements, or null for any other type. */
    private static Type element(Type type) {
        if (type instanceof GenericArrayType) return ((GenericArrayType) type).getGenericComponentType();
        if (type instanceof WildcardType) return element(((WildcardType) type).getUpperBounds()[0]);
        Class<?> kind = raw(type);
        if (kind.isArray()) return kind.getComponentType();
        if (!Iterable.class.isAssignableFrom(kind) || listClass(kind) == null) return null;
        return type instanceof ParameterizedType ? ((ParameterizedType) type).getActualTypeArguments()[0] : Object.class;
    }

    private static Class<?> listClass(Class<?> kind) {
        for (Class<?> list : LISTS) {
            if (kind.isAssignableFrom(list)) return list;
        }
        return null;
    }

    /** Returns the depth of the values that a type holds, which is above 2 if it holds none. */
    static int depth(Type type, boolean inner) {
        Class<?> kind = raw(type);
        if (element(type) != null) return 1 + depth(element(type), true);
        if (number(kind, 0) != null) return inner || number(kind, 0) instanceof Number ? 0 : 3;
        return inner && !kind.isPrimitive() ? 1 : 3;
    }

    /** Returns n as the given class, or null if that holds no number. */
    private static Object number(Class<?> kind, long n) {
        if (kind == long.class || kind == Long.class || kind == Number.class) return n;
        if (kind == int.class || kind == Integer.class || kind == Object.class) return exact((int) n, (int) n == n);
        if (kind == short.class || kind == Short.class) return exact((short) n, (short) n == n);
        if (kind == byte.class || kind == Byte.class) return exact((byte) n, (byte) n == n);
        if (kind == double.class || kind == Double.class) return exact((double) n, -(1L << 53) <= n && n <= 1L << 53);
        if (kind == float.class || kind == Float.class) return exact((float) n, -(1L << 24) <= n && n <= 1L << 24);
        if (kind == char.class || kind == Character.class) return idChar(n);
        if (kind == String.class) return Long.toString(n);
        if (kind == BigInteger.class) return BigInteger.valueOf(n);
        return kind == BigDecimal.class ? BigDecimal.valueOf(n) : null;
    }

    /** Returns an id's digit or, from 10, a private-use character that spellIds undoes. */
    private static char idChar(long id) {
        if (id < 0 || id > LAST_ID) throw new Narrow();
        return (char) (id + (id > 9 ? ID_OFFSET : '0'));
    }

    static String spellIds(String text) {
        StringBuilder spelled = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (c >= ID_OFFSET && c <= ID_OFFSET + LAST_ID) spelled.append(c - ID_OFFSET);
            else spelled.append(c);
        }
        return spelled.toString();
    }

    private static Object exact(Object value, boolean fits) {
        if (!fits) throw new Narrow();
        return value;
    }

    static Object to(Type type, Object value) throws ReflectiveOperationException {
        Class<?> kind = raw(type);
        if (value instanceof Long) return number(kind, (Long) value);
        List<?> items = (List<?>) value;
        Type element = element(type);
        if (element == null) return record(type, items);
        if (kind.isArray()) {
            Object array = Array.newInstance(kind.getComponentType(), items.size());
            for (int i = 0; i < items.size(); i++) Array.set(array, i, to(element, items.get(i)));
            return array;
        }
        List<Object> list = new ArrayList<>();
        for (Object item : items) list.add(to(element, item));
        return kind.isInstance(list) ? list : listClass(kind).getConstructor(Collection.class).newInstance(list);
    }

    /** Makes an object from a row: by a constructor of that width, or else by setting its fields. */
    private static Object record(Type type, List<?> row) throws ReflectiveOperationException {
        Class<?> kind = raw(type);
        Constructor<?> plain = null;
        for (Constructor<?> constructor : constructorsOf(kind)) {
            List<Type> types = new ArrayList<>();
            for (Parameter p : parametersOf(constructor)) types.add(p.getParameterizedType());
            if (types.isEmpty()) plain = constructor;
            List<Object> cells = cells(type, types, row);
            if (cells == null) continue;
            Object made = create(constructor, cells);
            rowNames = "";
            for (Parameter p : parametersOf(constructor)) rowNames += p.isNamePresent() ? p.getName() + " " : "";
            return made;
        }
        List<Field> fields = Flatten.fieldsOf(kind);
        while (fields.size() > row.size() && isResult(fields.get(fields.size() - 1))) fields.remove(fields.size() - 1);
        List<Type> types = new ArrayList<>();
        for (Field field : fields) types.add(field.getGenericType());
        List<Object> cells = plain == null ? null : cells(type, types, row);
        if (cells == null) throw new Mismatch("a " + kind.getSimpleName() + " cannot be made of " + row.size() + " numbers");
        Object made = create(plain, new ArrayList<>());
        rowNames = "";
        for (int i = 0; i < fields.size(); i++) {
            fields.get(i).set(made, cells.get(i));
            rowNames += fields.get(i).getName() + " ";
        }
        return made;
    }

    /** Says whether a field is one that a solver fills in. The Go package has the same names. */
    private static boolean isResult(Field field) {
        return number(field.getType(), 0) == null
            || field.getName().matches("(?i)(start|finish|end|complet|late|tard|wait|slot|done|schedul|is_?(late|done|schedul)).*");
    }

    /** Returns a row as the given types, which may be owner's variables, or null if they do not match it. */
    private static List<Object> cells(Type owner, List<Type> types, List<?> row) {
        if (types.size() != row.size()) return null;
        List<Object> cells = new ArrayList<>();
        for (Type type : types) {
            int variable = Arrays.asList(raw(owner).getTypeParameters()).indexOf(type);
            if (variable >= 0 && owner instanceof ParameterizedType) type = ((ParameterizedType) owner).getActualTypeArguments()[variable];
            cells.add(number(raw(type), (Long) row.get(cells.size())));
        }
        return cells.contains(null) ? null : cells;
    }

    static List<Constructor<?>> constructorsOf(Class<?> kind) {
        List<Constructor<?>> all = new ArrayList<>();
        if (!Modifier.isAbstract(kind.getModifiers())) all.addAll(Arrays.asList(kind.getDeclaredConstructors()));
        if (all.size() > 1) all.sort(Comparator.comparing(Constructor::toString));
        return all;
    }

    private static boolean isInner(Class<?> kind) {
        return kind.isMemberClass() && !Modifier.isStatic(kind.getModifiers());
    }

    /** Returns the parameters that the source shows, without an inner class's outer object. */
    static List<Parameter> parametersOf(Constructor<?> constructor) {
        List<Parameter> all = Arrays.asList(constructor.getParameters());
        return all.subList(isInner(constructor.getDeclaringClass()) ? 1 : 0, all.size());
    }

    static Object create(Constructor<?> constructor, List<Object> values) throws ReflectiveOperationException {
        List<Object> all = new ArrayList<>(values);
        Class<?> kind = constructor.getDeclaringClass();
        if (isInner(kind)) all.add(0, record(kind.getDeclaringClass(), new ArrayList<>()));
        constructor.setAccessible(true);
        return constructor.newInstance(all.toArray());
    }
}
