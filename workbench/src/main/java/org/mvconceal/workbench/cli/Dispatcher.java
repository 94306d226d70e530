package org.mvconceal.workbench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.core.kernel.KernelChoice;
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.MissingInputException;
import org.mvconceal.sequences.userio.Spelling;

/** Runs the command that a command line names, and turns its failures into one line and an exit status. */
public final class Dispatcher {
    private static final int FAILURE = 1;
    private static final int BAD_USAGE = 2;
    private static final int SUMMARY_COLUMN = 14;

    private final List<Command> commands;
    private final Terminal terminal;
    private final Function<Path, String> advice;

    public Dispatcher(List<Command> commands, Terminal terminal) {
        this(commands, terminal, missing -> "");
    }

    /** A dispatcher that ends the message for a missing file with the {@code advice} on it. */
    public Dispatcher(List<Command> commands, Terminal terminal, Function<Path, String> advice) {
        this.advice = advice;
        this.commands = commands;
        this.terminal = terminal;
    }

    /** Runs a command line and returns its exit status. */
    public int run(List<String> words) {
        try {
            dispatch(words);
            return terminal.out().checkError() ? fail("cannot write to standard output", null) : 0;
        } catch (UsageException e) {
            String command = words.isEmpty() || find(words.get(0)).isEmpty() ? "" : words.get(0) + " ";
            terminal.note("mvconceal: " + e.getMessage() + " (see 'mvconceal " + command + "--help')");
            return BAD_USAGE;
        } catch (MissingInputException e) {
            return fail(e.getMessage() + advice.apply(e.name()), e);
        } catch (InputException | LossException | InvalidPathException e) {
            return fail(String.valueOf(e.getMessage()), e);
        } catch (IOException | UncheckedIOException e) {
            return fail("input or output failed: " + e.getMessage(), e);
        } catch (ServiceConfigurationError | LinkageError e) {
            return fail("cannot load a plugin or library: " + e, e);
        } catch (OutOfMemoryError e) {
            return fail("out of memory; lower --threads, or give Java a larger heap, as in JAVA_OPTS=-Xmx8g", e);
        } catch (RuntimeException | StackOverflowError e) {
            return fail("unexpected failure: " + e + "; set MVCONCEAL_DEBUG=1 to see where", e);
        }
    }

    private int fail(String message, @Nullable Throwable cause) {
        terminal.note("mvconceal: " + message.replaceAll("\\s*\\R\\s*", " "));
        if (cause != null && System.getenv("MVCONCEAL_DEBUG") != null) {
            cause.printStackTrace(terminal.err());
        }
        return FAILURE;
    }

    private void dispatch(List<String> words) throws IOException {
        if (words.isEmpty()) {
            terminal.err().print(overview());
            throw new UsageException("missing a command");
        }
        List<String> rest = words.subList(1, words.size());
        String first = words.get(0);
        if (first.equals("--version")) {
            terminal.print("mvconceal " + Version.number() + " (kernels: " + KernelChoice.describe() + ")");
        } else if (Set.of("--help", "-h", "help").contains(first)) {
            terminal.out()
                    .print(
                            rest.isEmpty()
                                    ? overview()
                                    : require(rest.get(0)).usage().help());
        } else if (first.equals("--plugin") && words.size() > 2) {
            List<String> commandFirst = new ArrayList<>(words);
            int command = IntStream.range(0, words.size())
                    .filter(i -> i % 2 == 0 && !words.get(i).equals(first))
                    .findFirst()
                    .orElse(0);
            execute(require(commandFirst.remove(command)), commandFirst, terminal);
        } else if (first.startsWith("-")) {
            List<String> alone = List.of("--help", "--version");
            throw new UsageException(
                    Spelling.nearest(first, alone).isPresent()
                            ? Spelling.unknown("option", first, alone)
                            : "the command comes first, before " + Spelling.quote(first));
        } else {
            execute(require(first), rest, terminal);
        }
    }

    /** Runs one command, as another command may; failures are thrown. */
    public static void execute(Command command, List<String> words, Terminal terminal) throws IOException {
        Usage usage = command.usage();
        Arguments arguments = Arguments.parse(usage, words);
        if (arguments.has("help")) {
            terminal.out().print(usage.help());
            return;
        }
        Plugins plugins = new Plugins(arguments.paths("plugin"));
        try (plugins) {
            command.run(arguments, terminal);
        }
    }

    private Optional<Command> find(String name) {
        return commands.stream()
                .filter(command -> command.usage().name().equals(name))
                .findFirst();
    }

    private Command require(String name) {
        return find(name)
                .orElseThrow(() -> new UsageException(Spelling.unknown(
                        "command",
                        name,
                        commands.stream().map(command -> command.usage().name()).toList())));
    }

    private String overview() {
        StringBuilder text = new StringBuilder("""
                Usage: mvconceal COMMAND [ARGUMENT]...

                Damage H.264 and MVC streams, conceal the loss in the decoding loop, and compare methods.

                Commands:
                """);
        for (Command command : commands) {
            text.append(
                    Usage.columns("  " + command.usage().name(), command.usage().summary(), SUMMARY_COLUMN));
        }
        return text + "\n'mvconceal COMMAND --help' gives options and examples; 'mvconceal --version' the release.\n";
    }
}
