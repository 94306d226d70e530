package org.mvconceal.sequences.container;

import java.util.List;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.FfmpegAdvice;
import org.mvconceal.sequences.userio.Spelling;

/** What every container says of video that cannot be read. */
final class Refusals {
    private Refusals() {}

    static InputException encrypted(String name) {
        return new InputException(name + ": its video is encrypted; only a copy in the clear can be decoded");
    }

    static InputException otherCodec(String name, String codec) {
        return new InputException(name + ": holds " + codec + " video, not H.264" + convert(name));
    }

    /** For a file with only these codecs, by the names that its container has for them. */
    static InputException noTrack(String name, List<String> codecs, boolean hasVideo) {
        String listed = String.join(", ", codecs);
        boolean hevc = listed.matches("(?is).*(hvc1|hev1|dvh[1e]|hevc|[hx]265).*");
        return new InputException(name + ": has no H.264 track"
                + (codecs.isEmpty() ? "" : ", only " + Spelling.quote(listed))
                + (hevc ? ", which is H.265 (HEVC)" : "")
                + (hasVideo ? convert(name) : ""));
    }

    static String convert(String name) {
        return "; convert it: " + FfmpegAdvice.reencode(name);
    }
}
