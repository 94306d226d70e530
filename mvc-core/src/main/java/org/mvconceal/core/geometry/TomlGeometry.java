package org.mvconceal.core.geometry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mvconceal.sequences.userio.TomlFile;

/** Reads a geometry file: a {@code [[view]]} table for each camera. */
final class TomlGeometry {
    private static final int LAST_ID = ViewLayout.MAX_VIEWS - 1;

    private TomlGeometry() {}

    static ViewLayout read(Path path) {
        TomlFile file = TomlFile.read(path);
        if (file.integer("version", 1, 1, Integer.MAX_VALUE) > 1) {
            throw file.error("version", "this release reads geometry files of version 1");
        }
        List<TomlFile> tables = file.tables("view");
        boolean explicit = tables.stream().anyMatch(table -> table.has("predicts-from"));
        List<View> views = new ArrayList<>();
        for (TomlFile table : tables) {
            views.add(view(table, views.size()));
        }
        int base = file.integer("base", -1, 0, LAST_ID);
        boolean anchorsOnly = file.flag("anchors-only", false);
        file.rejectUnused();
        if (views.isEmpty()) {
            throw file.error("view", "there is no [[view]] table; give one for each camera");
        }
        return Geometries.within(path.toString(), () -> {
            ViewLayout layout = new ViewLayout(views);
            int first = base < 0 ? layout.views().get(0).id() : base;
            layout = explicit ? layout.withBase(first) : ViewLayout.byDistance(layout.positions(), first);
            return anchorsOnly ? layout.atAnchorsOnly() : layout;
        });
    }

    private static View view(TomlFile table, int index) {
        int id = table.integer("id", index, 0, LAST_ID);
        List<Double> xyz = table.decimals("position");
        View.References references = View.References.of(table.integers("predicts-from", 0, LAST_ID));
        boolean anchorsOnly = table.flag("anchors-only", false);
        table.rejectUnused();
        if (xyz.size() < 2 || xyz.size() > 3) {
            throw table.error("position", "view " + id + " needs position = [x, y] or [x, y, z]");
        }
        CameraPosition position = new CameraPosition(xyz.get(0), xyz.get(1), xyz.size() > 2 ? xyz.get(2) : 0);
        return new View(id, position, references, anchorsOnly ? View.References.NONE : references);
    }
}
