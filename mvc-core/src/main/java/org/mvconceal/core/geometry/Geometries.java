package org.mvconceal.core.geometry;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;

/** Turns what a user gives to {@code --geometry} into views: {@code NAME[:ARGUMENT]}, a TOML file or a JMVC .cfg. */
public final class Geometries {
    private final Map<String, Geometry> byName = new LinkedHashMap<>();

    /** A plugin's geometry replaces a built-in one of the same name, so a new built-in never breaks a plugin. */
    private Geometries(List<Geometry> geometries) {
        geometries.forEach(geometry -> byName.put(Spelling.fold(geometry.name()), geometry));
    }

    /** The built-in geometries and those that the thread's context class loader provides. */
    public static Geometries load() {
        return load(Thread.currentThread().getContextClassLoader());
    }

    /** The built-in geometries and those that the class loader provides. */
    public static Geometries load(ClassLoader plugins) {
        List<Geometry> all = new ArrayList<>(BuiltInGeometry.ALL);
        try {
            ServiceLoader.load(Geometry.class, plugins).forEach(all::add);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("cannot load a geometry: " + e.getMessage(), e);
        }
        return new Geometries(all);
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    /** A layout of exactly that many views. */
    public ViewLayout layout(String spec, int views) {
        ViewLayout layout = layoutOfAnySize(spec, views);
        int size = layout.views().size();
        if (size != views) {
            throw new InputException("geometry " + spec + " has " + size + (size == 1 ? " view" : " views")
                    + ", but the video has " + views);
        }
        return layout;
    }

    /** A layout of the size that the spec states, or of {@code defaultViews} if it states none. */
    public ViewLayout layoutOfAnySize(String spec, int defaultViews) {
        String[] parts = spec.split(":", 2);
        Geometry geometry = byName.get(Spelling.fold(parts[0]));
        if (geometry != null) {
            String argument = parts.length > 1 ? parts[1].strip() : "";
            return within("geometry " + spec, () -> geometry.layout(argument, defaultViews));
        }
        try {
            Path file = Path.of(spec);
            if (Files.isRegularFile(file) || parts[0].matches(".*[./\\\\].*")) {
                return read(file);
            }
        } catch (InvalidPathException e) {
            throw new InputException(Spelling.quote(spec) + " is neither a geometry nor a file name", e);
        }
        throw new InputException(Spelling.unknown("geometry", parts[0], names()));
    }

    /**
     * Camera positions for a stream's views. A geometry that has all their ids gives those cameras; otherwise it must
     * have as many views as the stream, and they are paired in order of id.
     */
    public SortedMap<Integer, CameraPosition> positions(String spec, Collection<Integer> viewIds) {
        TreeSet<Integer> ids = new TreeSet<>(viewIds);
        SortedMap<Integer, CameraPosition> positions =
                new TreeMap<>(layoutOfAnySize(spec, ids.size()).positions());
        if (positions.keySet().containsAll(ids)) {
            positions.keySet().retainAll(ids);
        } else {
            Iterator<CameraPosition> cameras =
                    layout(spec, ids.size()).positions().values().iterator();
            positions.clear();
            ids.forEach(id -> positions.put(id, cameras.next()));
        }
        return Collections.unmodifiableSortedMap(positions);
    }

    /** Reads a JMVC encoder configuration if the name ends in {@code .cfg}, and TOML otherwise. */
    public static ViewLayout read(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".cfg")
                ? JmvcConfig.read(file)
                : TomlGeometry.read(file);
    }

    /** Builds a layout, and puts the name of its source before any complaint. */
    static ViewLayout within(String source, Supplier<ViewLayout> builder) {
        try {
            return builder.get();
        } catch (InputException e) {
            throw new InputException(source + ": " + e.getMessage(), e);
        }
    }
}
