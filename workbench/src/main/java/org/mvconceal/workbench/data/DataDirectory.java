package org.mvconceal.workbench.data;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvconceal.workbench.cli.Shell;

/** Where tests and experiments look for streams and footage, and how to get a file that is not there. */
public final class DataDirectory {
    private static final String NAME = "shared";
    /** The code lies at most this far down in a checkout or an unpacked archive. */
    private static final int CODE_DEPTH = 3;

    private DataDirectory() {}

    /** The directory beside the checkout or the unpacked archive; none for a jar that was taken out of them. */
    public static Optional<Path> standard() {
        try {
            return besideHomeOf(Path.of(DataDirectory.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    static Optional<Path> besideHomeOf(Path code) {
        return Stream.iterate(code, place -> place.getParent() != null, Path::getParent)
                .limit(CODE_DEPTH + 1)
                .filter(place -> Files.isDirectory(place.resolve("experiments"))
                        && Files.isRegularFile(place.resolve("mvconceal")))
                .findFirst()
                .map(home -> home.resolveSibling(NAME));
    }

    /**
     * The end of the message for a missing file: how to get it, or that it is not public. It is empty for a file that
     * seems to be the user's own.
     */
    public static String advice(Path missing) {
        Path file = missing.toAbsolutePath().normalize();
        return advice(missing, standard().filter(file::startsWith).isPresent());
    }

    /** As {@link #advice(Path)}; {@code isData} says whether the file was expected to come with the data. */
    public static String advice(Path missing, boolean isData) {
        Path file = missing.toAbsolutePath().normalize();
        List<PublicFile> namesakes = PublicFile.all().stream()
                .filter(each -> file.endsWith(each.name()))
                .toList();
        for (PublicFile each : namesakes) {
            if (file.endsWith(each.path())) {
                return "; run '" + commandFor(rootOf(file, each)) + "' to download it";
            }
        }
        if (!namesakes.isEmpty()) {
            String path = namesakes.get(0).path();
            return "; 'mvconceal data' downloads a file of this name to "
                    + standard().map(root -> root.resolve(path)).orElse(Path.of("DIR", path));
        }
        return isData ? "; it is not public, so 'mvconceal data' does not bring it (see docs/data.md)" : "";
    }

    private static Path rootOf(Path file, PublicFile listed) {
        return file.resolve("../".repeat(Path.of(listed.path()).getNameCount())).normalize();
    }

    private static String commandFor(Path root) {
        return "mvconceal data"
                + (standard().equals(Optional.of(root)) ? "" : " -o " + Shell.join(List.of(root.toString())));
    }
}
