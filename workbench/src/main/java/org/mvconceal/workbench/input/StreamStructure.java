package org.mvconceal.workbench.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvconceal.core.decoder.Decoder;
import org.mvconceal.core.decoder.DecoderOptions;
import org.mvconceal.core.decoder.OutputPicture;
import org.mvconceal.core.decoder.Packet;
import org.mvconceal.core.decoder.PacketReader;
import org.mvconceal.core.decoder.SliceInfo;
import org.mvconceal.core.picture.PictureId;
import org.mvconceal.core.picture.PictureType;
import org.mvconceal.core.structure.CodedPicture;
import org.mvconceal.core.structure.PredictionStructure;
import org.mvconceal.core.structure.ViewFrame;

/** Reads the prediction structure of a stream's start from the reference lists that the decoder builds. */
public final class StreamStructure {
    /** Two groups of eight. */
    public static final int DEFAULT_FRAMES = 17;

    private record Decoded(ViewFrame id, int layer, List<PictureId> list0, List<PictureId> list1) {}

    private StreamStructure() {}

    /** At least that many frames, if the stream has them, and on to the end of their group. */
    public static PredictionStructure of(StreamFiles stream, int frames) throws IOException {
        Map<PictureId, ViewFrame> names = new HashMap<>();
        List<Decoded> pictures = new ArrayList<>();
        Map<Integer, Integer> decodingOrder = new HashMap<>();
        Consumer<OutputPicture> sink = picture -> {
            ViewFrame id = new ViewFrame(picture.view(), picture.frame());
            if (!picture.isHeld() && picture.decoded().type() != PictureType.UNKNOWN) {
                names.put(picture.decoded().id(), id);
                pictures.add(new Decoded(id, picture.layer(), picture.references(0), picture.references(1)));
            }
        };
        try (PacketReader reader = stream.open();
                Decoder decoder = new Decoder(new DecoderOptions(), sink)) {
            int shown = 0;
            for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
                SliceInfo slice = packet.slice().orElse(null);
                if (slice != null) {
                    if (slice.accessUnit() >= frames && slice.accessUnit() >= shown) {
                        break;
                    }
                    shown = Math.max(shown, slice.frame() + 1);
                    decodingOrder.put(slice.frame(), slice.accessUnit());
                }
                decoder.accept(packet);
            }
            decoder.finish();
        }
        pictures.sort(Comparator.comparingInt(picture -> decodingOrder.getOrDefault(picture.id.frame(), 0)));
        Set<Integer> predictedInTime = pictures.stream()
                .filter(picture -> Stream.concat(picture.list0.stream(), picture.list1.stream())
                        .anyMatch(from -> from.view() == picture.id.view()))
                .map(picture -> picture.id.frame())
                .collect(Collectors.toSet());
        return new PredictionStructure(pictures.stream()
                .map(picture -> new CodedPicture(
                        picture.id,
                        !predictedInTime.contains(picture.id.frame()),
                        picture.layer,
                        named(picture.list0, names),
                        named(picture.list1, names)))
                .toList());
    }

    private static List<ViewFrame> named(List<PictureId> list, Map<PictureId, ViewFrame> names) {
        return list.stream().filter(names::containsKey).map(names::get).toList();
    }
}
