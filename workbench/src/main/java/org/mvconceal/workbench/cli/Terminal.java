package org.mvconceal.workbench.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a command speaks.
 *
 * @param out for results
 * @param err for progress, notes and warnings
 * @param interactive whether a person watches {@code err}
 */
public record Terminal(PrintStream out, PrintStream err, boolean interactive) {
    /** The process's own streams, in UTF-8 whatever the locale. */
    public static Terminal system() {
        return new Terminal(utf8(FileDescriptor.out), utf8(FileDescriptor.err), errorStreamIsTerminal());
    }

    /** A terminal that drops everything. */
    public static Terminal silent() {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        return new Terminal(nowhere, nowhere, false);
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        OutputStream out = new FileOutputStream(descriptor) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                try {
                    super.write(bytes, offset, length);
                } catch (IOException e) {
                    // A reader such as head may stop early; that is no failure.
                    if (!String.valueOf(e.getMessage()).contains("Broken pipe")) {
                        throw e;
                    }
                }
            }
        };
        return new PrintStream(out, true, StandardCharsets.UTF_8);
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22; at worst, a bar goes to a log.
    private static boolean errorStreamIsTerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    /** This terminal with results sent to the error stream, for when standard output carries something else. */
    public Terminal withoutStandardOutput() {
        return new Terminal(err, err, interactive);
    }

    /** Prints a line of results. */
    public void print(String line) {
        out.print(line + "\n");
    }

    public void note(String line) {
        err.print(line + "\n");
    }

    public void warn(String line) {
        note("warning: " + line);
    }
}
