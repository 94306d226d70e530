package org.mvconceal.sequences.userio;

/** FFmpeg commands, ready to paste into a shell, that turn a refused file into one that can be read. */
public final class FfmpegAdvice {
    /** Standard input behind a cache, since an index may come last. */
    private static final String PIPE = "-read_ahead_limit -1 -i cache:pipe:0";

    private FfmpegAdvice() {}

    /** Codes the video anew as 8-bit 4:2:0 H.264 of an even size; {@code name} is what messages call the file. */
    public static String reencode(String name) {
        return command(name, "-vf format=yuv420p,crop -c:v libx264 -crf 12", "_h264.mp4");
    }

    /** Moves the video into Matroska as it is. */
    public static String remux(String name) {
        return command(name, "-c copy", "_remux.mkv");
    }

    /** Copies the video to Annex B, for containers that do not give every picture the time that Matroska needs. */
    public static String extract(String name) {
        return command(name, "-c copy", "_remux.264");
    }

    private static String command(String name, String writing, String suffix) {
        boolean piped = name.isEmpty() || name.equals("standard input") || name.matches("/dev/(stdin|fd/\\d+)");
        // FFmpeg takes a leading hyphen for an option, and a word before a colon for a protocol.
        String file = name.matches("(?s)-.*|(?!\\w:[/\\\\])[^/\\\\]*:.*") ? "./" + name : name;
        String output = (piped ? "video" : file.replaceFirst("(?<=[^/\\\\])\\.\\w{1,6}$", "")) + suffix;
        return "ffmpeg " + (piped ? PIPE : "-i " + quote(file)) + " -map 0:v:0 " + writing + " " + quote(output);
    }

    private static String quote(String word) {
        return word.matches("[\\w./+,:@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
