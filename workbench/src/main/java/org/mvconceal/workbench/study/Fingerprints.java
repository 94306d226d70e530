package org.mvconceal.workbench.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.InputFile;
import org.mvconceal.sequences.video.VideoFiles;

/** Hashes of files and of code, from which the keys of stored results are made. */
public final class Fingerprints {
    private static final int KEY_LENGTH = 32;
    private static final String PROJECT = "org/mvconceal/";

    private final Map<Path, String> files = new HashMap<>();
    private final Map<List<Object>, String> code = new HashMap<>();

    /** A short name for a list of things, by their text. */
    public static String key(@Nullable Object... parts) {
        MessageDigest digest = sha256();
        for (Object part : parts) {
            String text = String.valueOf(part);
            digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest()).substring(0, KEY_LENGTH);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** The SHA-256 of a file, or of the numbered pictures that a name stands for, one after another. */
    public synchronized String of(Path name) {
        return files.computeIfAbsent(name, Fingerprints::hash);
    }

    public List<String> of(List<Path> names) {
        return names.stream().map(this::of).toList();
    }

    private static String hash(Path name) {
        MessageDigest digest = sha256();
        for (Path file : Files.isRegularFile(name) ? List.of(name) : VideoFiles.filesOf(name)) {
            try (InputStream in = new DigestInputStream(InputFile.open(file), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw FileErrors.cannotRead(file, e);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The code of the modules that hold these classes; for a plugin's class, all of its jar. */
    public synchronized String ofCode(List<Class<?>> types) {
        List<String> parts = new ArrayList<>();
        for (Class<?> type : types) {
            boolean own = Objects.equals(type.getClassLoader(), Fingerprints.class.getClassLoader());
            String name = type.getName().replace('.', '/');
            String prefix =
                    own && name.startsWith(PROJECT) ? name.substring(0, name.indexOf('/', PROJECT.length()) + 1) : "";
            parts.add(code.computeIfAbsent(
                    List.of(location(type), prefix), unused -> key(checksums(location(type), prefix))));
        }
        return key(parts);
    }

    private static Path location(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot find the code of " + type.getName(), e);
        }
    }

    /** The CRC of each entry, which a jar lists, so that a rebuild of the same code changes nothing. */
    private static SortedMap<String, Long> checksums(Path location, String prefix) {
        SortedMap<String, Long> sums = new TreeMap<>();
        try {
            if (Files.isDirectory(location)) {
                try (Stream<Path> walk = Files.walk(location.resolve(prefix))) {
                    for (Path file : walk.filter(Files::isRegularFile).toList()) {
                        CRC32 crc = new CRC32();
                        crc.update(Files.readAllBytes(file));
                        sums.put(location.relativize(file).toString().replace('\\', '/'), crc.getValue());
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(location.toFile())) {
                    jar.stream()
                            .filter(entry ->
                                    !entry.isDirectory() && entry.getName().startsWith(prefix))
                            .forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
                }
            }
        } catch (IOException e) {
            throw FileErrors.cannotRead(location, e);
        }
        return sums;
    }
}
