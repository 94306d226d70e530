package org.mvconceal.workbench.cli;

import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.InputFile;

/** Puts the user's jars where {@code ServiceLoader} looks: on the context class loader, which new threads inherit. */
final class Plugins implements Closeable {
    private final ClassLoader previous = Thread.currentThread().getContextClassLoader();
    private final @Nullable URLClassLoader loader;

    Plugins(List<Path> jars) throws IOException {
        URL[] urls = new URL[jars.size()];
        for (int i = 0; i < urls.length; i++) {
            check(jars.get(i));
            urls[i] = jars.get(i).toUri().toURL();
        }
        loader = jars.isEmpty() ? null : new URLClassLoader(urls, previous);
        if (loader != null) {
            Thread.currentThread().setContextClassLoader(loader);
        }
    }

    private static void check(Path jar) {
        if (Files.isDirectory(jar)) {
            return;
        }
        InputFile.requireExists(jar);
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().startsWith("META-INF/services/org.mvconceal."))) {
                throw new InputException(jar + " registers no method, metric or geometry in META-INF/services");
            }
        } catch (IOException e) {
            throw new InputException(jar + " is not a jar", e);
        }
    }

    @Override
    public void close() throws IOException {
        if (loader != null) {
            Thread.currentThread().setContextClassLoader(previous);
            loader.close();
        }
    }
}
