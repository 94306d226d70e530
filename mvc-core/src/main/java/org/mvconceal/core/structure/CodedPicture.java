package org.mvconceal.core.structure;

import java.util.List;
import java.util.stream.Stream;

/**
 * A picture and its two reference picture lists.
 *
 * @param anchor whether decoding can start at this instant: it has no temporal references, and no later frame reaches
 *     back past it
 * @param layer its step in the QP cascade, 0 for key pictures
 */
public record CodedPicture(ViewFrame id, boolean anchor, int layer, List<ViewFrame> list0, List<ViewFrame> list1) {
    /** The slice type that the lists call for. */
    public enum Type {
        I,
        P,
        B
    }

    public CodedPicture {
        list0 = List.copyOf(list0);
        list1 = List.copyOf(list1);
    }

    /** A picture of a stream, where the cascade is not known. */
    public static CodedPicture of(ViewFrame id, boolean anchor, List<ViewFrame> list0, List<ViewFrame> list1) {
        return new CodedPicture(id, anchor, 0, list0, list1);
    }

    public Type type() {
        return !list1.isEmpty() ? Type.B : list0.isEmpty() ? Type.I : Type.P;
    }

    public List<ViewFrame> list(int index) {
        return index == 0 ? list0 : list1;
    }

    /** The pictures in either list, each once. */
    public List<ViewFrame> references() {
        return Stream.concat(list0.stream(), list1.stream()).distinct().toList();
    }
}
