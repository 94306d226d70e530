package org.mvconceal.concealment;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mvconceal.core.conceal.Concealer;
import org.mvconceal.core.conceal.DamagedPicture;
import org.mvconceal.core.conceal.UpcomingPicture;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * A concealer that repairs nothing and hashes all that it can reach: every answer of the interfaces, and every field,
 * private ones too, of each picture that they hand out. No cast could show it more.
 */
final class Probe implements Concealer {
    /** A hash for each thing seen, under a name that says where it was. */
    final Map<String, Long> seen = new LinkedHashMap<>();

    private final int views;

    Probe(int views) {
        this.views = views;
    }

    @Override
    public int lookAhead() {
        return 2;
    }

    @Override
    public void conceal(DamagedPicture damaged) {
        requireNoOtherMembers(damaged, DamagedPicture.class);
        DecodedPicture picture = damaged.picture();
        String at = picture.id() + " ";
        note(at + "picture", picture);
        note(at + "step", damaged.timeStep());
        note(at + "lists", List.of(damaged.references(0), damaged.references(1)));
        note(
                at + "buffers",
                IntStream.range(0, views).mapToObj(damaged::buffered).toList());
        note(at + "views", damaged.neighbourViews());
        note(
                at + "found",
                damaged.references(0).stream()
                        .map(other -> damaged.find(other.id()))
                        .toList());
        note(
                at + "types",
                IntStream.range(0, picture.widthMbs() * picture.heightMbs())
                        .mapToObj(damaged::lostType)
                        .toList());
        for (UpcomingPicture next : damaged.upcoming()) {
            requireNoOtherMembers(next, UpcomingPicture.class);
            note(
                    at + "upcoming " + next.id(),
                    List.of(next.type(), next.isReference(), next.references(), next.parse(), next.reconstruct()));
        }
    }

    /** These two lead to the slices, so they must be sealed instead: a cast finds nothing but the interface. */
    private static void requireNoOtherMembers(Object window, Class<?> type) {
        assertThat(Modifier.isPublic(window.getClass().getModifiers())).isFalse();
        assertThat(window.getClass().getInterfaces()).containsExactly(type);
        assertThat(window.getClass().getSuperclass()).isEqualTo(Object.class);
    }

    private void note(String name, Object value) {
        seen.put(name, hash(value, new IdentityHashMap<>()));
    }

    private static long hash(Object value, Map<Object, Long> known) {
        if (value == null || value.getClass() == Object.class) {
            return 0;
        }
        if (value instanceof Number || value instanceof Boolean || value instanceof Enum || value instanceof BitSet) {
            return value.toString().hashCode();
        }
        if (value.getClass().isArray() && value.getClass().getComponentType().isPrimitive()) {
            return Arrays.deepHashCode(new Object[] {value});
        }
        if (known.putIfAbsent(value, 0L) == null) {
            long sum = 1;
            for (Object part : parts(value)) {
                sum = 0x9E3779B97F4A7C15L * sum + hash(part, known);
            }
            known.put(value, sum);
        }
        return known.get(value);
    }

    private static Collection<?> parts(Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        if (value instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        List<Object> parts = new ArrayList<>();
        for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    try {
                        parts.add(field.get(value));
                    } catch (IllegalAccessException e) {
                        throw new AssertionError(e);
                    }
                }
            }
        }
        return parts;
    }
}
