package org.mvconceal.workbench.data;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.FileErrors;
import org.mvconceal.sequences.userio.OutputFile;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.workbench.cli.Progress;
import org.mvconceal.workbench.cli.Terminal;
import org.mvconceal.workbench.data.FetchException.Kind;
import org.mvconceal.workbench.results.Numbers;

/** Brings a directory the public files that it lacks. A file gets its name once it is verified, and replaces none. */
public final class Downloader {
    private static final int ATTEMPTS = 4;
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    /** When so many files in a row use up their attempts, the fault is not theirs, and the others are not tried. */
    private static final int MOST_SPOILED_IN_A_ROW = 3;

    private static final int KILOBYTE = 1000;
    private static final int MOST_NAMED_IN_A_CREDIT = 3;

    private final List<PublicFile> files;
    private final HttpFetcher fetcher;
    private final Duration firstPause;
    private final Terminal terminal;

    Downloader(List<PublicFile> files, HttpFetcher fetcher, Duration firstPause, Terminal terminal) {
        this.files = files;
        this.fetcher = fetcher;
        this.firstPause = firstPause;
        this.terminal = terminal;
    }

    /** A downloader of all public files, from the mirror or else from their publishers. */
    public static Downloader of(Optional<URI> mirror, Terminal terminal) {
        List<PublicFile> files = PublicFile.all().stream()
                .map(file -> mirror.map(file::at).orElse(file))
                .toList();
        return new Downloader(
                files, new HttpFetcher(new ProxySettings(System.getenv()), PATIENCE), FIRST_PAUSE, terminal);
    }

    /** Reads the address of a mirror. */
    public static URI mirror(String text) {
        String problem = Spelling.quote(text) + " is not a directory on a web server, as in https://HOST/DIRECTORY";
        try {
            URI address = new URI(text.strip());
            if (address.getUserInfo() != null) {
                throw new InputException("a mirror cannot have a user name or a password");
            }
            if (!HttpFetcher.canFetch(address) || address.getQuery() != null || address.getFragment() != null) {
                throw new InputException(problem);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new InputException(problem, e);
        }
    }

    /** Downloads what it can, and then fails unless the directory has every file. */
    public void fill(Path directory) {
        List<PublicFile> absent = new ArrayList<>();
        int differing = 0;
        for (PublicFile file : files) {
            Path place = directory.resolve(file.path());
            if (!Files.exists(place)) {
                absent.add(file);
            } else if (!holds(place, file)) {
                terminal.warn(place + " differs from the public file and is left as it is; move it away to get that");
                differing++;
            }
        }
        int downloaded = absent.isEmpty() ? 0 : download(absent, directory);
        int lacking = absent.size() - downloaded;
        printCredits();
        terminal.print(directory + ": " + Numbers.count(downloaded, "file") + " downloaded, "
                + (files.size() - absent.size() - differing) + " there already");
        List<String> faults = new ArrayList<>();
        if (lacking > 0) {
            faults.add(Numbers.count(lacking, "file") + " did not come; run the command again, or try a --mirror");
        }
        if (differing > 0) {
            faults.add("other content lies in the place of " + Numbers.count(differing, "public file"));
        }
        if (!faults.isEmpty()) {
            throw new InputException(String.join("; ", faults));
        }
    }

    private static boolean holds(Path place, PublicFile file) {
        try {
            return Files.isRegularFile(place)
                    && Files.size(place) == file.bytes()
                    && file.matches(Files.readAllBytes(place));
        } catch (IOException e) {
            throw FileErrors.cannotRead(place, e);
        }
    }

    /** Returns the number of files that came. */
    private int download(List<PublicFile> absent, Path directory) {
        OutputFile.createDirectory(directory);
        long kilobytes = absent.stream().mapToLong(Downloader::kilobytes).sum();
        terminal.note("Downloading " + Numbers.count(absent.size(), "file") + ", "
                + Numbers.fixed((double) kilobytes / KILOBYTE, 1) + " MB, to " + directory);
        int downloaded = 0;
        int spoiledInARow = 0;
        try (Progress progress = new Progress(terminal, "Kilobytes", kilobytes)) {
            for (int i = 0; i < absent.size() && spoiledInARow < MOST_SPOILED_IN_A_ROW; i++) {
                PublicFile file = absent.get(i);
                if (!terminal.interactive()) {
                    terminal.note("[" + (i + 1) + "/" + absent.size() + "] " + file.path());
                }
                try {
                    OutputFile.write(directory.resolve(file.path()), fetchWithRetries(file));
                    downloaded++;
                    spoiledInARow = 0;
                } catch (FetchException e) {
                    if (e.kind() == Kind.UNREACHABLE) {
                        throw new InputException(
                                e.getMessage() + "; check the network and the proxy settings, or try a --mirror", e);
                    }
                    warnBelowBar(file.path() + ": " + e.getMessage());
                    spoiledInARow += e.kind() == Kind.SPOILED ? 1 : 0;
                }
                progress.advance(kilobytes(file));
            }
        }
        return downloaded;
    }

    private static long kilobytes(PublicFile file) {
        return Math.round((double) file.bytes() / KILOBYTE);
    }

    private byte[] fetchWithRetries(PublicFile file) throws FetchException {
        for (int attempt = 1; ; attempt++) {
            try {
                return fetcher.fetch(file);
            } catch (FetchException e) {
                if (e.kind() == Kind.REFUSED || attempt == ATTEMPTS) {
                    throw e;
                }
                warnBelowBar(file.path() + ": " + e.getMessage() + "; trying again");
                pause(firstPause.multipliedBy(1L << (attempt - 1)));
            }
        }
    }

    private void warnBelowBar(String line) {
        if (terminal.interactive()) {
            terminal.note("");
        }
        terminal.warn(line);
    }

    private static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException("the download was interrupted", e);
        }
    }

    private void printCredits() {
        Map<String, List<String>> names = files.stream()
                .collect(Collectors.groupingBy(
                        PublicFile::credit,
                        LinkedHashMap::new,
                        Collectors.mapping(PublicFile::name, Collectors.toList())));
        terminal.print("Credits:");
        names.forEach((credit, credited) -> terminal.print("  "
                + (credited.size() > MOST_NAMED_IN_A_CREDIT
                        ? Numbers.count(credited.size(), "file")
                        : String.join(", ", credited))
                + ": " + credit));
    }
}
