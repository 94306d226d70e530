package org.mvconceal.workbench.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.mvconceal.sequences.userio.TomlFile;

/**
 * A file of the data directory that anyone can download.
 *
 * @param path its place in the directory, with forward slashes
 */
record PublicFile(String path, int bytes, String sha256, URI address, String credit) {
    private static final String LIST = "public-files.toml";

    /** The list that comes with the program. */
    static List<PublicFile> all() {
        List<PublicFile> files = new ArrayList<>();
        for (TomlFile source : list().tables("source")) {
            for (TomlFile file : source.tables("files")) {
                String name = file.text("name");
                files.add(new PublicFile(
                        source.text("folder") + "/" + name,
                        file.integer("bytes", 0, Integer.MAX_VALUE),
                        file.text("sha256"),
                        URI.create(source.text("address") + file.text("from", name)),
                        source.text("credit")));
            }
        }
        return files;
    }

    private static TomlFile list() {
        try (InputStream in = Objects.requireNonNull(PublicFile.class.getResourceAsStream(LIST))) {
            return TomlFile.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), Path.of(LIST));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same file on a server that holds a copy of the data directory. */
    PublicFile at(URI mirror) {
        return new PublicFile(
                path, bytes, sha256, URI.create(mirror.toString().replaceFirst("/*$", "/") + path), credit);
    }

    String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    boolean matches(byte[] content) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(content))
                    .equals(sha256);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
