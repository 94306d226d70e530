package org.mvconceal.workbench.sweep;

import java.nio.file.Path;
import java.util.List;
import org.mvconceal.sequences.userio.Spelling;
import org.mvconceal.sequences.userio.TomlFile;
import org.mvconceal.workbench.external.DecodedFiles;
import org.mvconceal.workbench.external.DecoderCommand;
import org.mvconceal.workbench.external.ExternalDecoder;
import org.mvconceal.workbench.process.Dependencies;
import org.mvconceal.workbench.process.Launcher;
import org.mvconceal.workbench.process.Tool;
import org.mvconceal.workbench.trial.Toolbox;

/** Reads an experiment's {@code [[decoder]]} entries. */
final class DecoderReader {
    /** What a command writes, which is also the extension of {@code {output}}. */
    private enum OutputFormat {
        YUV,
        Y4M
    }

    private DecoderReader() {}

    /** Reads one, and makes its name known to the toolbox. */
    static void read(TomlFile table, Parameters parameters, Toolbox toolbox) {
        String name = table.text("name");
        if (table.has("command") == table.has("files")) {
            throw TrialGridReader.missing(table, "command", "a decoder has either a command or files");
        }
        ExternalDecoder decoder =
                table.has("files") ? files(table, parameters) : command(table, parameters, toolbox.launcher());
        Parameters.within(table, "name", () -> {
            toolbox.define(name, decoder);
            return name;
        });
    }

    private static ExternalDecoder files(TomlFile table, Parameters parameters) {
        Path pattern = table.resolve("files", parameters.text(table, "files", ""));
        return Parameters.within(table, "files", () -> new DecodedFiles(pattern));
    }

    private static ExternalDecoder command(TomlFile table, Parameters parameters, Launcher launcher) {
        List<String> words = words(table, "command", parameters, launcher, List.of("input", "output"));
        List<String> version =
                table.has("version") ? words(table, "version", parameters, launcher, List.of()) : List.of();
        List<String> named = parameters.texts(table, "depends");
        List<Path> depends = Parameters.within(table, "depends", () -> Dependencies.named(named, launcher.directory()));
        int seconds = parameters.integer(table, "timeout", Tool.DEFAULT_SECONDS, 1);
        String extension =
                Spelling.fold(table.choice("format", OutputFormat.YUV).name());
        return Parameters.within(
                table,
                "command",
                () -> new DecoderCommand(new Tool(launcher, words, seconds, depends, version), extension, null));
    }

    private static List<String> words(
            TomlFile table, String key, Parameters parameters, Launcher launcher, List<String> placeholders) {
        String line = parameters.text(table, key, "");
        return Parameters.within(table, key, () -> Tool.parse(launcher, line, placeholders));
    }
}
