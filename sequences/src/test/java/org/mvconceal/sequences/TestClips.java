package org.mvconceal.sequences;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Clips that FFmpeg draws and codes for the tests. */
public final class TestClips {
    private TestClips() {}

    /** Runs FFmpeg quietly; each string is split at its spaces, and each path stays one word. */
    public static byte[] ffmpeg(Object... arguments) throws IOException, InterruptedException {
        List<Object> command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-y"));
        for (Object argument : arguments) {
            command.addAll(argument instanceof String words ? List.of(words.split(" ")) : List.of(argument));
        }
        return Oracle.run(command.toArray());
    }

    /** Writes a moving test card, in the format that the options and the file's extension ask for. */
    public static Path draw(Path file, String size, int frames, String options)
            throws IOException, InterruptedException {
        ffmpeg("-f lavfi -i testsrc2=s=" + size + " -frames:v " + frames + " " + options, file);
        return file;
    }
}
