package hiersched;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.BaseStream;

/** Writes a returned value as words. */
final class Flatten {
    private final StringJoiner words = new StringJoiner(" ");

    private Flatten() {}

    static String words(Object value) throws IllegalAccessException {
        Flatten flat = new Flatten();
        flat.add(value);
        return flat.words.toString();
    }

    /** Returns the fields of an object of one of the user's classes, in order. */
    static List<Field> fieldsOf(Class<?> kind) {
        if (kind == null || kind.getClassLoader() == null) return new ArrayList<>();
        List<Field> fields = fieldsOf(kind.getSuperclass());
        for (Field field : kind.getDeclaredFields()) {
            if (field.isSynthetic() || Modifier.isStatic(field.getModifiers())) continue;
            field.setAccessible(true);
            fields.add(field);
        }
        return fields;
    }

    private void add(Object value) throws IllegalAccessException {
        if (value == null) return;
        if (value instanceof Optional) {
            add(((Optional<?>) value).orElse(null));
        } else if (value instanceof OptionalInt) {
            ((OptionalInt) value).ifPresent(n -> words.add(Integer.toString(n)));
        } else if (value instanceof OptionalLong) {
            ((OptionalLong) value).ifPresent(n -> words.add(Long.toString(n)));
        } else if (value instanceof OptionalDouble) {
            ((OptionalDouble) value).ifPresent(this::addReal);
        } else if (value instanceof Double || value instanceof Float) {
            addReal(((Number) value).doubleValue());
        } else if (value instanceof BigDecimal) {
            words.add(((BigDecimal) value).stripTrailingZeros().toPlainString());
        } else if (value instanceof Map) {
            add(((Map<?, ?>) value).values());
        } else if (value instanceof Map.Entry) {
            add(((Map.Entry<?, ?>) value).getKey());
            add(((Map.Entry<?, ?>) value).getValue());
        } else if (value instanceof BaseStream) {
            add(((BaseStream<?, ?>) value).iterator());
        } else if (value instanceof Iterable) {
            add(((Iterable<?>) value).iterator());
        } else if (value instanceof Iterator) {
            for (Iterator<?> items = (Iterator<?>) value; items.hasNext(); ) add(items.next());
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) add(Array.get(value, i));
        } else if (value.getClass().getClassLoader() == null || value instanceof Enum) {
            words.add(value.toString());
        } else {
            for (Field field : fieldsOf(value.getClass())) add(field.get(value));
        }
    }

    private void addReal(double x) {
        words.add(x % 1 == 0 ? new BigDecimal(x).toPlainString() : Double.toString(x));
    }
}
