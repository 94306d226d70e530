package org.mvconceal.workbench.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvconceal.workbench.cli.Shell;
import org.mvconceal.workbench.input.StreamFiles;
import org.mvconceal.workbench.input.TrialInput;
import org.mvconceal.workbench.study.Fingerprints;
import org.mvconceal.workbench.study.StreamSource;

/** A stream that the sweep encodes, once, with options of the {@code encode} command. */
record EncodedSource(String sequence, String encoding, Footage footage, List<String> options, StreamCache cache)
        implements StreamSource {
    /** The value of {@code --geometry}, or empty. */
    static String geometry(List<String> options) {
        int at = options.indexOf("--geometry");
        return at < 0 ? "" : options.get(at + 1);
    }

    /** The options, with a geometry file by its content. */
    static String optionsKey(List<String> options, Fingerprints fingerprints) {
        String geometry = geometry(options);
        return Fingerprints.key(options.stream()
                .map(word -> word.equals(geometry) ? StreamSource.geometryKey(word, fingerprints) : word)
                .toList());
    }

    /** A scene's rig is also the encoder's geometry, unless the encoder is given its own. */
    private List<String> allOptions() {
        List<String> all = new ArrayList<>(options);
        if (geometry(options).isEmpty()
                && footage instanceof Footage.Rendered scene
                && !geometry(scene.options()).isEmpty()) {
            all.addAll(List.of("--geometry", geometry(scene.options())));
        }
        return all;
    }

    @Override
    public String encoderOptions() {
        return Shell.join(allOptions());
    }

    @Override
    public String key(Fingerprints fingerprints) {
        return Fingerprints.key(footage.key(fingerprints), optionsKey(allOptions(), fingerprints));
    }

    @Override
    public List<Path> files() {
        return Stream.concat(footage.files().stream(), TrialInput.geometryFile(geometry(options)).stream())
                .toList();
    }

    @Override
    public TrialInput obtain(Fingerprints fingerprints) throws IOException {
        List<Path> views = footage.obtain(cache, fingerprints);
        Path made = cache.once(
                StreamCache.ofThisBuild(key(fingerprints), fingerprints),
                ("Encoding " + sequence + " " + Shell.join(allOptions())).strip(),
                directory -> cache.encode(views, allOptions(), directory.resolve("stream.264")));
        return new TrialInput(new StreamFiles(List.of(made.resolve("stream.264"))), views, TrialInput.ALL_FRAMES, "");
    }
}
