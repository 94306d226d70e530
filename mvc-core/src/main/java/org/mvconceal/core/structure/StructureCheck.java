package org.mvconceal.core.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The rules of Annex H that a prediction structure can break. */
final class StructureCheck {
    private final List<CodedPicture> pictures;
    private final List<Integer> views;
    private final Map<ViewFrame, Integer> decodingOrder = new HashMap<>();
    /** The place in decoding order of each anchor frame. */
    private final TreeMap<Integer, Integer> anchors = new TreeMap<>();

    private final List<String> problems = new ArrayList<>();

    private StructureCheck(PredictionStructure structure) {
        pictures = structure.pictures();
        views = structure.views();
    }

    static List<String> problems(PredictionStructure structure) {
        if (structure.pictures().isEmpty()) {
            return List.of("the structure has no pictures");
        }
        StructureCheck check = new StructureCheck(structure);
        check.order(structure.frames());
        structure.pictures().forEach(check::lists);
        return List.copyOf(check.problems);
    }

    private void order(int frames) {
        CodedPicture first = pictures.get(0);
        if (first.id().frame() != 0 || !first.anchor()) {
            problems.add(first.id() + " comes first, but a stream starts with an anchor at frame 0");
        }
        boolean aligned = true;
        for (int i = 0; i < pictures.size(); i++) {
            CodedPicture picture = pictures.get(i);
            CodedPicture base = pictures.get(i - i % views.size());
            ViewFrame expected =
                    new ViewFrame(views.get(i % views.size()), base.id().frame());
            if (decodingOrder.putIfAbsent(picture.id(), i) != null) {
                problems.add(picture.id() + " is given twice");
            } else if (picture.id().frame() < 0 || picture.layer() < 0) {
                problems.add(picture.id() + ": frames and layers count from 0");
            } else if (aligned && !picture.id().equals(expected)) {
                aligned = false;
                problems.add(picture.id() + " stands where " + expected + " belongs: a frame's views go together, as "
                        + views);
            } else if (aligned && picture.anchor() != base.anchor()) {
                problems.add(picture.id() + ": either all views of a frame are anchors, or none");
            }
            if (picture.anchor()) {
                anchors.putIfAbsent(picture.id().frame(), i);
            }
        }
        for (int view : views) {
            int frame = 0;
            while (decodingOrder.containsKey(new ViewFrame(view, frame))) {
                frame++;
            }
            if (frame < frames) {
                problems.add(new ViewFrame(view, frame) + " is missing");
            }
        }
    }

    private void lists(CodedPicture picture) {
        if (picture.list0().isEmpty() && !picture.list1().isEmpty()) {
            problems.add(picture.id() + " has a list 1 but no list 0");
        }
        int longest = Gop.longestList(views.size());
        for (List<ViewFrame> list : List.of(picture.list0(), picture.list1())) {
            if (list.size() > longest || Set.copyOf(list).size() < list.size()) {
                problems.add(picture.id() + ": a list holds up to " + longest + " pictures, each once");
            }
        }
        for (ViewFrame reference : picture.references()) {
            String fault = fault(picture, reference);
            if (!fault.isEmpty()) {
                problems.add(picture.id() + " predicts from " + reference + ", " + fault);
            }
        }
    }

    private String fault(CodedPicture picture, ViewFrame reference) {
        ViewFrame id = picture.id();
        int place = decodingOrder.getOrDefault(reference, -1);
        Map.Entry<Integer, Integer> anchor = anchors.floorEntry(id.frame());
        if (place < 0) {
            return "which does not exist";
        }
        if (place >= decodingOrder.getOrDefault(id, 0)) {
            return "which is not decoded before it";
        }
        if (reference.view() != id.view() && reference.frame() != id.frame()) {
            return "but MVC predicts either within a view or within a frame";
        }
        return anchor != null && place < anchor.getValue() ? "across the anchor at frame " + anchor.getKey() : "";
    }
}
