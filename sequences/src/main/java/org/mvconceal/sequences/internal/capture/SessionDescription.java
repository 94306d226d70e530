package org.mvconceal.sequences.internal.capture;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.userio.Spelling;

/** The H.264 parameter sets that a session description (RFC 8866) offers in sprop-parameter-sets (RFC 6184, 8.1). */
public final class SessionDescription {
    static final String PARAMETER = "sprop-parameter-sets";

    private static final Pattern MEDIA = Pattern.compile("(?i)m\\s*+=\\s*+\\w++\\s++(\\d{1,5})");
    private static final Pattern FORMAT = Pattern.compile("(?i)a\\s*+=\\s*+fmtp\\s*+:\\s*+(\\d{1,3})");
    private static final Pattern SETS = Pattern.compile("(?i)" + PARAMETER + "\\s*+=([^;]*+)");

    private final String name;
    private final List<Offer> offers = new ArrayList<>();

    private record Offer(int port, int payloadType, String sets, int line) {}

    SessionDescription(String name, String text) {
        this.name = name;
        int port = -1;
        int number = 0;
        for (String line : text.lines().map(String::strip).toList()) {
            number++;
            Matcher media = MEDIA.matcher(line);
            Matcher format = FORMAT.matcher(line);
            Matcher sets = SETS.matcher(line);
            if (media.lookingAt()) {
                port = Integer.parseInt(media.group(1));
            } else if (format.lookingAt() && sets.find()) {
                offers.add(new Offer(port, Integer.parseInt(format.group(1)), sets.group(1), number));
            }
        }
    }

    /** The file beside a capture that has its name with the extension .sdp, if there is one. */
    public static Optional<Path> beside(Path capture) {
        String name = String.valueOf(capture.getFileName());
        String stem = name.replaceFirst("(?<=.)\\.\\w+$", "");
        return Stream.of(stem + ".sdp", stem + ".SDP", name + ".sdp")
                .map(capture::resolveSibling)
                .filter(file -> InputFile.isSeekable(capture) && Files.isRegularFile(file))
                .findFirst();
    }

    String name() {
        return name;
    }

    /** The payload types that have parameter sets. */
    List<Integer> payloadTypes() {
        return offers.stream().map(Offer::payloadType).distinct().toList();
    }

    /** Those of a payload type, by preference on that port, which a description for RTSP leaves open. */
    List<byte[]> parameterSets(int payloadType, int port) {
        return offers.stream()
                .filter(offer -> offer.payloadType == payloadType)
                .min(Comparator.comparing(offer -> offer.port != port))
                .map(this::decode)
                .orElse(List.of());
    }

    private List<byte[]> decode(Offer offer) {
        List<byte[]> sets = new ArrayList<>();
        for (String word : offer.sets.split("[,\\s\"]+", -1)) {
            try {
                sets.add(Base64.getDecoder().decode(word.replace("=", "")));
            } catch (IllegalArgumentException e) {
                throw new InputException(
                        name + ":" + offer.line + ": " + PARAMETER + " holds " + Spelling.quote(word)
                                + ", which is not Base64",
                        e);
            }
        }
        sets.removeIf(set -> set.length == 0);
        return sets;
    }
}
