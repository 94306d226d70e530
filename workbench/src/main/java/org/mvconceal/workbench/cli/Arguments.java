package org.mvconceal.workbench.cli;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.mvconceal.masks.LossException;
import org.mvconceal.sequences.InputException;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.Values;

/** A command's parsed arguments. Options are asked for by their long names; a bad value is bad usage. */
public final class Arguments {
    public static final int MOST_THREADS = 1024;

    private final List<String> words;
    private final CommandLine line;

    private Arguments(List<String> words, CommandLine line) {
        this.words = words;
        this.line = line;
    }

    /** Parses what follows the command's name. */
    public static Arguments parse(Usage usage, List<String> arguments) {
        List<String> known = usage.options().getOptions().stream()
                .map(option -> "--" + option.getLongOpt())
                .toList();
        CommandLine line;
        try {
            line = DefaultParser.builder()
                    .setAllowPartialMatching(false)
                    .setStripLeadingAndTrailingQuotes(false)
                    .get()
                    .parse(usage.options(), arguments.toArray(String[]::new));
        } catch (UnrecognizedOptionException e) {
            throw new UsageException(Spelling.unknown("option", e.getOption().split("=", 2)[0], known));
        } catch (MissingArgumentException e) {
            throw new UsageException("--" + e.getOption().getLongOpt() + " needs a value: "
                    + e.getOption().getArgName());
        } catch (ParseException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        Set<String> seen = new HashSet<>();
        for (Option option : line.getOptions()) {
            if (!seen.add(option.getLongOpt()) && option.hasArg() && !usage.isRepeatable(option.getLongOpt())) {
                throw new UsageException("--" + option.getLongOpt() + " is given twice");
            }
        }
        return new Arguments(
                Stream.concat(Stream.of(usage.name()), arguments.stream()).toList(), line);
    }

    /** The command's name and arguments as they were given. */
    public List<String> words() {
        return words;
    }

    /** From {@code min} to {@code max} operands; {@code what} is their name in the synopsis. */
    public List<String> operands(String what, int min, int max) {
        List<String> operands = line.getArgList();
        if (operands.size() < min) {
            throw new UsageException("missing " + what);
        }
        if (operands.size() > max) {
            throw new UsageException("unexpected argument " + Spelling.quote(operands.get(max)));
        }
        return operands;
    }

    /** As {@link #operands}, for file names. */
    public List<Path> files(String what, int min, int max) {
        return operands(what, min, max).stream().map(Path::of).toList();
    }

    public boolean has(String option) {
        return line.hasOption(option);
    }

    public Optional<String> text(String option) {
        return Optional.ofNullable(line.getOptionValue(option));
    }

    public String required(String option) {
        return text(option)
                .orElseThrow(() -> new UsageException("missing " + (option.equals("output") ? "-o" : "--" + option)));
    }

    /** Every value of a repeatable option. */
    public List<String> texts(String option) {
        return has(option) ? List.of(line.getOptionValues(option)) : List.of();
    }

    public Optional<Path> path(String option) {
        return text(option).map(Path::of);
    }

    public List<Path> paths(String option) {
        return texts(option).stream().map(Path::of).toList();
    }

    /** The option's value as read by {@code parser}, whose complaints become bad usage. */
    public <T> Optional<T> parsed(String option, Function<String, T> parser) {
        try {
            return text(option).map(parser);
        } catch (InputException | LossException e) {
            String message = String.valueOf(e.getMessage());
            throw new UsageException(message.startsWith("--") ? message : "--" + option + ": " + message);
        }
    }

    public int integer(String option, int fallback, int min, int max) {
        return parsed(option, text -> Values.integer("--" + option, text, min, max, InputException::new))
                .orElse(fallback);
    }

    /** The value of {@code --threads}; by default, the number of cores. */
    public int threads() {
        return integer("threads", Runtime.getRuntime().availableProcessors(), 1, MOST_THREADS);
    }
}
