package org.mvconceal.workbench.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/** What a command takes, and the help that says so. Every command also takes {@code --help} and {@code --plugin}. */
public final class Usage {
    private static final int WIDTH = 100;
    private static final int INDENT = 26;

    private final String name;
    private final String operands;
    private final String summary;
    private final List<Option> options = new ArrayList<>();
    private final Set<String> repeatable = new HashSet<>(Set.of("plugin"));
    private final List<String> examples = new ArrayList<>();
    private String details = "";

    /**
     * Starts a usage.
     *
     * @param operands what follows the name in the synopsis, such as {@code STREAM -o DIR}
     * @param summary one sentence, for the list of commands
     */
    public Usage(String name, String operands, String summary) {
        this.name = name;
        this.operands = operands;
        this.summary = summary;
    }

    /** Adds an option that takes a value. {@code output} is also spelled {@code -o}. */
    public Usage option(String option, String value, String description) {
        options.add(Option.builder(option.equals("output") ? "o" : null)
                .longOpt(option)
                .hasArg()
                .argName(value)
                .desc(description)
                .get());
        return this;
    }

    /** Adds an option that takes a value and may be given many times. */
    public Usage repeatable(String option, String value, String description) {
        repeatable.add(option);
        return option(option, value, description);
    }

    /** Adds an option that takes no value. */
    public Usage flag(String option, String description) {
        options.add(Option.builder().longOpt(option).desc(description).get());
        return this;
    }

    /** Adds text that is printed as it stands after the options. */
    public Usage details(String text) {
        details += "\n" + text.stripTrailing() + "\n";
        return this;
    }

    /** Adds an example: what follows {@code mvconceal NAME}. */
    public Usage example(String arguments) {
        examples.add(arguments);
        return this;
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    boolean isRepeatable(String option) {
        return repeatable.contains(option);
    }

    Options options() {
        Options all = new Options();
        options.forEach(all::addOption);
        return all.addOption(Option.builder()
                        .longOpt("plugin")
                        .hasArg()
                        .argName("JAR")
                        .desc("load methods and geometries from this jar; repeatable")
                        .get())
                .addOption("h", "help", false, "print this help");
    }

    String help() {
        StringBuilder text = new StringBuilder(("Usage: mvconceal " + name + " " + operands).strip());
        text.append(" [OPTION]...\n\n").append(summary).append("\n\nOptions:\n");
        for (Option option : options().getOptions()) {
            String spelling = (option.getOpt() == null ? "  --" : "  -" + option.getOpt() + ", --")
                    + option.getLongOpt()
                    + (option.hasArg() ? " " + option.getArgName() : "");
            text.append(columns(spelling, option.getDescription(), INDENT));
        }
        text.append(details).append(examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n");
        examples.forEach(example -> text.append(("  mvconceal " + name + " " + example).stripTrailing())
                .append('\n'));
        return text.toString();
    }

    /** A term, and beside it a description wrapped from that column on. */
    public static String columns(String term, String description, int indent) {
        StringBuilder text = new StringBuilder();
        StringBuilder line = new StringBuilder(term);
        boolean full = term.length() > indent - 2;
        for (String word : description.split(" ", -1)) {
            if (full || line.length() + 1 + word.length() > WIDTH) {
                text.append(line).append('\n');
                line.setLength(0);
                full = false;
            }
            line.append(" ".repeat(Math.max(1, indent - line.length()))).append(word);
        }
        return text.append(line).append('\n').toString();
    }
}
